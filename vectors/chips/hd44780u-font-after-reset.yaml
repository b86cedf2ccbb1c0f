name: After its internal reset the HD44780U has one line of 5x8 characters
source: HD44780U, "Initializing by Internal Reset Circuit"; a line is 400 clocks at 1/8 duty
setup: {module: 8x1, chip: hd44780u}
pinned: true
steps:
  - wait: 50ms
  - command: 0x0C
  - text: A
  - expect: {screen: [A], frame_rate: 84.4Hz, line_clocks: 400}
