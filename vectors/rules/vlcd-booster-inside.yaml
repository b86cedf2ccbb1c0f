name: "vlcd-range, just inside: the booster triples 4.3V"
source: S6A0079 datasheet, "When an Internal Booster Is Used"
setup: {module: 24x4, booster: 3, vdd: 4.3V}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
