name: "address-hold, just outside: RS changes 9ns after E falls"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [address-hold]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 9ns
  - pins: {rs: 0}
  - expect: {screen: ["A"]}
