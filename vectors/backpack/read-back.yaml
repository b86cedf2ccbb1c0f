name: A pin written high can be pulled low by the module and read
source: "PCF8574 behaviour: quasi-bidirectional port"
setup: {bus: i2c}
# P3 drives the backlight's transistor, so it reads low.
steps:
  - init
  - command: 0xC5
  - i2c: 0xA8
  - i2c_read: 0xA0
  - i2c: [0xFA, 0xFE]
  - i2c_read: 0x46
  - i2c: [0xFA, 0xFE]
  - i2c_read: 0x56
  - i2c: 0xFA
