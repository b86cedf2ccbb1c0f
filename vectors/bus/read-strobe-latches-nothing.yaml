name: A read strobe does not replace the high nibble of the last write
source: assumed (docs/model.md), a split byte
setup: {bus: 4bit}
violations: [split-byte]
allow: [early-poll]
steps:
  - init
  - data: 0x41
  - read_strobe: status
  - data_nibble: 0x2
  - wait: 13clk
  - command: 0x82
  - data_nibble: 0x5
  - read_strobe: data
  - wait: 13clk
  - status: {busy: false, address: 0x03}
  - wait: 1clk
  - read_strobe: status
  - data_nibble: 0x3
  - expect: {screen: ["AB S"]}
