name: "address-setup: RS changes while E is high"
source: S6A0069 datasheet, "AC Characteristics"
pinned: true
violations: [address-setup]
steps:
  - init
  - pins: {e: 1}
  - wait: 1us
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 0}
  - expect: {screen: ["A"]}
