name: "supply-range, just inside: VDD is 2.7V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vdd: 2.7V}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
