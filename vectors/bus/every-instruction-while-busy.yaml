name: No instruction has any effect while the chip is busy
source: S6A0069 datasheet, "Busy Flag (BF)"
setup: {module: 16x2, bus: 8bit, pace: none}
violations: [busy]
steps:
  - init
  - text: a
  - command: 0x01
  - wait: 420clk
  - text: b
  - command: 0x02
  - wait: 420clk
  - text: c
  - command: 0x05
  - wait: 420clk
  - text: d
  - command: 0x08
  - wait: 420clk
  - text: e
  - command: 0x0E
  - wait: 420clk
  - text: f
  - command: 0x10
  - wait: 420clk
  - text: g
  - command: 0x18
  - wait: 420clk
  - text: h
  - command: 0x20
  - wait: 420clk
  - text: i
  - command: 0x45
  - wait: 420clk
  - text: j
  - command: 0xC5
  - wait: 420clk
  - command: 0xC0
  - wait: 12clk
  - text: k
  - expect:
      screen: [abcdefghij, k]
      dots: {row: 1, column: 1, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}
