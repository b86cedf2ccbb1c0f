name: RS is pulsed together with E through a backpack; this chip forgives it, and others do not
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
violations: [address-hold, address-setup]
steps:
  - init
  - i2c: [0x48, 0x4D, 0x48, 0x18, 0x1D, 0x18]
  - expect: {screen: ["A"]}
