name: "The common pin map: RS on P0, E on P2, the light on P3, data on P4-7"
source: DSP-1165 user guide
setup: {bus: i2c, pin_map: common}
steps:
  - init
  - i2c: [0x49, 0x4D, 0x49, 0x19, 0x1D, 0x19]
  - expect: {screen: ["A"], backlight: on}
  - i2c: 0x00
  - expect: {backlight: off}
