name: Until a write strobe latches one, the high nibble of a split byte is zero, also after RESET
source: assumed (docs/model.md), a split byte
setup: {module: 24x4, bus: 4bit}
pinned: true
violations: [split-byte]
steps:
  - init
  - data: 0xF0
  - reset: 10ms
  - nibble: 0x2
  - wait: 11clk
  - read_strobe: status
  - data_nibble: 0x5
  - wait: 12clk
  - command: 0x80
  - read: 0x05
