name: The MCP23008's registers and its pointer
source: MCP23008 p.6-9 and 15-16
setup: {expander: mcp23008}
pinned: true
steps:
  - wait: 50ms
  - i2c: 0x00
  - i2c_read: 0xFF
  - i2c_read: 0x00
  # Inputs read the pins: the module pulls RS and the data up, and GPPU pin 0.
  - i2c: [0x06, 0x01]
  - i2c: 0x09
  - i2c_read: 0x7B
  - i2c: [0x01, 0x0A]
  - i2c: 0x09
  - i2c_read: 0x71
  # A stream goes from GPIO to OLAT, and on to IODIR.
  - i2c: [0x09, 0x02, 0x80, 0x00]
  - i2c: 0x09
  - i2c_read: 0x80
  - i2c_read: 0x80
  - i2c_read: 0x00
  - expect: {backlight: true}
  # With SEQOP set the pointer stays.
  - i2c: [0x05, 0x20]
  - i2c: [0x09, 0x80, 0x02, 0x08]
  - i2c_read: 0x08
  - i2c_read: 0x08
  - expect: {backlight: false}
