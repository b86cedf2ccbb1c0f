name: "data-setup, just outside: the data changes 79ns before E falls"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [data-setup]
steps:
  - init
  - pins: {rs: 1}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {db: 0x41}
  - wait: 79ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
