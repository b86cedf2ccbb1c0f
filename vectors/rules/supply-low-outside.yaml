name: "supply-range, just outside: VDD is 2.699V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vdd: 2.699V}
pinned: true
violations: [supply-range]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
