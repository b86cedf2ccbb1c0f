name: "e-width, just inside: E is high for 230ns"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 230ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
