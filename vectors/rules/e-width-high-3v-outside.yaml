name: "e-width, just outside: E is high for 449ns at 3 V"
source: S6A0069 datasheet, "AC Characteristics"
setup: {vdd: 3V}
pinned: true
violations: [e-width]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 449ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
