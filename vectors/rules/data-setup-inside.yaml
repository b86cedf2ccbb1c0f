name: "data-setup, just inside: the data changes 80ns before E falls"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
steps:
  - init
  - pins: {rs: 1}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {db: 0x41}
  - wait: 80ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
