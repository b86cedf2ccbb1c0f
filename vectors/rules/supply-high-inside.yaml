name: "supply-range, just inside: VDD is 5.5V"
source: S6A0069 datasheet, "Electrical Characteristics"
setup: {vdd: 5.5V}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
