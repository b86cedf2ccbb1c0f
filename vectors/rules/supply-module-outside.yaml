name: "supply-range, just outside: a GDM2004D at 4.699 V"
source: GDM2004D datasheet, electrical characteristics
setup: {module: gdm2004d, vdd: 4.699V}
pinned: true
violations: [supply-range]
steps:
  - init
