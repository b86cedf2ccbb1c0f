name: The frame rate follows the oscillator
source: "arithmetic: 190 kHz / (16 x 200)"
setup: {fosc: 190kHz}
steps:
  - init
  - expect: {frame_rate: 59.375Hz, line_clocks: 200}
