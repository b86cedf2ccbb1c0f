name: The booster triples 3 V, and the levels keep their shares
source: S6A0079 datasheet, "When an Internal Booster Is Used"
setup: {module: 24x4, vdd: 3V, booster: 3}
pinned: true
steps:
  - init
  - text: H
  - expect: {rms: {on: 0.2278, off: 0.1911}}
