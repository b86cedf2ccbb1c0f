name: "e-width, just inside: E is high for 450ns at 3 V"
source: S6A0069 datasheet, "AC Characteristics"
setup: {vdd: 3V}
pinned: true
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 450ns
  - pins: {e: 0}
  - expect: {screen: ["A"]}
