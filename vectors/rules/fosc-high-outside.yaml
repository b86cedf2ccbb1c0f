name: "fosc-range, just outside: the clock is 350.001kHz"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {fosc: 350.001kHz}
pinned: true
violations: [fosc-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
