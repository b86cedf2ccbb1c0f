name: The MCP23017's two register maps
source: MCP23017 p.12-17 and 20
setup: {expander: mcp23017}
pinned: true
steps:
  - wait: 50ms
  - i2c: 0x00
  - i2c_read: 0xFF
  - i2c_read: 0xFF
  - i2c_read: 0x00
  # The plate's buttons read high through their pull-ups.
  - i2c: [0x0C, 0x1F]
  - i2c: 0x12
  - i2c_read: 0x1F
  - i2c: [0x14, 0xC0, 0x01, 0x3F, 0x00]
  - expect: {backlight: false}
  # One IOCON serves both ports. With SEQOP set, the pointer goes between A and B.
  - i2c: [0x0B, 0x20]
  - i2c: 0x0A
  - i2c_read: 0x20
  - i2c: [0x12, 0xC0, 0x01, 0x80, 0x03]
  - i2c_read: 0x9F
  - i2c_read: 0x03
  - expect: {backlight: true}
  # With BANK set, port B starts at 0x10.
  - i2c: [0x0A, 0x80]
  - i2c: 0x1A
  - i2c_read: 0x03
  - i2c_read: 0x3F
  - i2c: 0x0A
  - i2c_read: 0x80
