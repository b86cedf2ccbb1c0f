name: B=1 turns the cell solid and back every 102400 clocks
source: S6A0069 datasheet, "Display ON / OFF Control"; HD44780U for the period
steps:
  - init
  - text: HA
  - command: [0x0D, 0x81]
  - expect: {screen: ["HA"], cursor: {row: 0, column: 1}, blink: 102400clk}
  - command: 0x0F
  - expect: {screen: ["HA"], cursor: {row: 0, column: 1}}
  - command: 0x0C
  - expect: {cursor: none, blink: none}
