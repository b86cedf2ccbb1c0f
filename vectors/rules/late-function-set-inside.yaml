name: "late-function-set, just inside: N changes in a whole new start-up, and in a change of bus width"
source: HD44780U datasheet, p.27 and 45
setup: {module: 8x1, chip: hd44780u}
pinned: true
steps:
  - init
  - command: [0x30, 0x30, 0x38, 0x0C, 0x38, 0x0C]
  - nibble: 0x2
  - wait: 11clk
  - nibble: 0x3
  - nibble: 0x0
  - wait: 11clk
  - text: a
  - expect: {screen: [a], line_clocks: 400}
