name: "Mended: RS is steady around the pulse of E"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
steps:
  - init
  - i2c: [0x49, 0x4D, 0x49, 0x19, 0x1D, 0x19]
  - expect: {screen: ["A"]}
