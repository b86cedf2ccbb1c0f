name: "temperature-range, just inside: 0 °C"
source: FNX404A datasheet, operating temperature
setup: {module: fnx404a, temperature: 0C}
pinned: true
steps:
  - init
