name: Adafruit's plate has RS on B7, R/W on B6, E on B5 and the data from B4 down
source: Adafruit-RGB-LCD-Shield-Library; H is 0x48
setup: {expander: mcp23017, pace: poll}
pinned: true
steps:
  - init
  - i2c: [0x13, 0x84]
  - i2c: [0x13, 0xA4]
  - i2c: [0x13, 0x84]
  - i2c: [0x13, 0x82]
  - i2c: [0x13, 0xA2]
  - i2c: [0x13, 0x82]
  - text: i
  - status: {busy: false, address: 2}
  - command: 0x80
  - read: [0x48, 0x69]
  - expect: {screen: [Hi], backlight: true}
