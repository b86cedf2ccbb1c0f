name: "fosc-range, just outside: the clock is 124.999kHz"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {fosc: 124.999kHz}
pinned: true
violations: [fosc-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
