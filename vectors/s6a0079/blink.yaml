name: The S6A0079 blinks every 370 ms
source: S6A0079 datasheet, "Display ON/OFF Control"
setup: {module: 24x4}
pinned: true
steps:
  - init
  # For lock-step: this cell is fetched in the very clock in which our blink first turns.
  - command: [0x0D, 0xAB]
  - wait: 99900clk
  - command: 0xE5
  - expect: {cursor: {row: 3, column: 5}, blink: 370ms}
