name: The pins are made outputs first
source: MCP23008 p.9
setup: {expander: mcp23008}
pinned: true
steps:
  - wait: 50ms
  - i2c: [0x00, 0x01]
  - nibble: 3
