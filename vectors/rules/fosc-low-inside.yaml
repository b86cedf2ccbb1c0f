name: "fosc-range, just inside: the clock is 125kHz"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {fosc: 125kHz}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
