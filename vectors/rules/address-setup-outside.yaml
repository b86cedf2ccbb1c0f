name: "address-setup, just outside: RS changes 39ns before E rises"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [address-setup]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 39ns
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - expect: {screen: ["A"]}
