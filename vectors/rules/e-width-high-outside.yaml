name: "e-width, just outside: E is high for 229ns"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [e-width]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 229ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
