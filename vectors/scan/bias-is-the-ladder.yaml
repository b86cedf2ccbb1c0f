name: A 16x2 in one-line mode runs 1/8 duty on its 1/5 ladder
source: "arithmetic: on is the root of (1 + 7/25) / 8, off of (9/25 + 7/25) / 8"
setup: {bus: 8bit}
allow: [late-function-set]
steps:
  - init
  - text: H
  - command: 0x30
  - expect: {line_clocks: 400, rms: {on: 0.4, off: 0.2828}, dc: 0}
