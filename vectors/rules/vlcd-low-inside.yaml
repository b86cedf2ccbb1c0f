name: "vlcd-range, just inside: VLCD is 3V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vlcd: 3V}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
