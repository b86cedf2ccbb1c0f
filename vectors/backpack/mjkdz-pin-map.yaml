name: "The MJKDZ pin map: data on P0-3, E on P4, RS on P6, the light low on P7"
source: the MJKDZ board's wiring
setup: {bus: i2c, pin_map: mjkdz}
steps:
  - init
  - i2c: [0x44, 0x54, 0x44, 0x41, 0x51, 0x41]
  - expect: {screen: ["A"], backlight: on}
  - i2c: 0x80
  - expect: {backlight: off}
