name: Adafruit's backpack has RS on pin 1, E on 2 and the data on 3 to 6
source: Adafruit_LiquidCrystal; H is 0x48
setup: {expander: mcp23008, i2c_speed: 400kHz}
pinned: true
steps:
  - init
  - i2c: [0x05, 0x20]
  - i2c: [0x09, 0xA2, 0xA6, 0xA2, 0xC2, 0xC6, 0xC2]
  - wait: 50us
  - text: i
  - expect: {screen: [Hi], backlight: true}
  - backlight: off
  - expect: {backlight: false}
