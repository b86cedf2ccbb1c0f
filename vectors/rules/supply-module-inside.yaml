name: "supply-range, just inside: a GDM2004D at 4.7 V"
source: GDM2004D datasheet, electrical characteristics
setup: {module: gdm2004d, vdd: 4.7V}
pinned: true
steps:
  - init
