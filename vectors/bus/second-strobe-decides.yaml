name: When RS changes between nibbles, the second strobe says what the byte is
source: assumed (docs/model.md), a split byte
setup: {bus: 4bit}
violations: [split-byte]
steps:
  - init
  - nibble: 0x4
  - data_nibble: 0x1
  - wait: 12clk
  - data_nibble: 0x8
  - nibble: 0x5
  - wait: 12clk
  - text: B
  - expect: {screen: ["A    B"]}
