name: The port starts high, so the first write ends a data read
source: PCF8574 behaviour at power-on
setup: {bus: i2c}
# P3 drives the backlight's transistor, so it reads low.
steps:
  - wait: 60ms
  - i2c: 0x08
  - wait: 1ms
  # The chip is still 8-bit, and shows the high nibble of its status: not busy, address 01.
  - i2c: [0xFA, 0xFE]
  - i2c_read: 0x06
  - i2c: 0xFA
  - nibble: 0x2
  - status: {busy: false, address: 0x01}
