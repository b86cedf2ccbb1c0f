name: The ST7032 blinks every 64 frames, at either duty
source: "ST7032 p.22: 64 x 17 x 200 and 64 x 9 x 400 clocks"
setup: {module: aqm1602}
pinned: true
steps:
  - init
  - command: 0x0D
  - expect: {cursor: {row: 0, column: 0, blinks: true}, blink: 217600clk}
  - command: 0x30
  - expect: {blink: 230400clk}
