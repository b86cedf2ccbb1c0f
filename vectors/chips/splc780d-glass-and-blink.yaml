name: SPLC780D drives 40 segments of its own, passes the rest on, and blinks every 102400 clocks
source: SPLC780D datasheet, features; HD44780U, p.26, for the blink
setup: {module: 20x2, chip: splc780d}
pinned: true
steps:
  - init
  - text: The first 8 and more
  - command: 0x0D
  # For lock-step: each line's last cell is fetched in the very clock in which our blink turns.
  - command: 0xA7
  - wait: 102400clk
  - command: 0xE7
  - wait: 102400clk
  - command: 0x94
  - expect: {screen: [The first 8 and more]}
  - command: 0xC9
  - expect: {blink: 102400clk}
