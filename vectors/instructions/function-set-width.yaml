name: DL switches between 8 and 4 bits, both ways
source: S6A0069 datasheet, "Function Set"
setup: {bus: 8bit}
steps:
  - init
  - command: 0x28
  - data_nibble: 0x4
  - data_nibble: 0x1
  - wait: 12clk
  - nibble: 0x3
  - nibble: 0x8
  - wait: 12clk
  - text: "B0"
  - expect: {screen: ["AB0"]}
