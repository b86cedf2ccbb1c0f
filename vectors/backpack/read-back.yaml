name: A pin written high can be pulled low by the module and read
source: "PCF8574 behaviour: quasi-bidirectional port"
setup: {bus: i2c}
steps:
  - init
  - command: 0xC5
  - i2c: 0xA8
  - i2c_read: 0xA8
  - i2c: [0xFA, 0xFE]
  - i2c_read: 0x4E
  - i2c: [0xFA, 0xFE]
  - i2c_read: 0x5E
  - i2c: 0xFA
