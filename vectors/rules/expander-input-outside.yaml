name: A strobe before IODIR is written
source: MCP23008 p.9
setup: {expander: mcp23008}
pinned: true
violations: [expander-input]
steps:
  - wait: 50ms
  - nibble: 3
