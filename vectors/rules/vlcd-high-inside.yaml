name: "vlcd-range, just inside: VLCD is 13V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vlcd: 13V}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
