name: "vlcd-range, just outside: VLCD is 2.999V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vlcd: 2.999V}
pinned: true
violations: [vlcd-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
