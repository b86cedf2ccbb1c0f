name: "data-hold, just inside: the data changes 10ns after E falls"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 10ns
  - pins: {db: 0x00}
  - expect: {screen: ["A"]}
