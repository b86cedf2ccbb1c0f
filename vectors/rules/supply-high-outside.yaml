name: "supply-range, just outside: VDD is 5.501V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vdd: 5.501V}
pinned: true
violations: [supply-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
