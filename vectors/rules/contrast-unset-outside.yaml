name: An HD44780's start-up leaves an ST7032 blank
source: ST7032 p.28
setup: {module: aqm1602}
pinned: true
violations: [contrast-unset]
steps:
  - wait: 40ms
  - command: [0x38, 0x0C]
  - text: a
  - expect: {contrast: 1..1.001}
