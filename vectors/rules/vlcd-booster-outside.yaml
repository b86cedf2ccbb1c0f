name: "vlcd-range, just outside: the booster triples 4.301V"
source: S6A0079 datasheet, "When an Internal Booster Is Used"
setup: {module: 24x4, booster: 3, vdd: 4.301V}
pinned: true
violations: [vlcd-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
