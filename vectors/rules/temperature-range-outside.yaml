name: "temperature-range, just outside: -0.1 °C"
source: FNX404A datasheet, operating temperature
setup: {module: fnx404a, temperature: -0.1C}
pinned: true
violations: [temperature-range]
steps:
  - init
