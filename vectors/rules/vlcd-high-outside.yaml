name: "vlcd-range, just outside: VLCD is 13.001V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vlcd: 13.001V}
pinned: true
violations: [vlcd-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
