name: A start-up that sets the follower
source: ST7032 p.28
setup: {module: aqm1602}
pinned: true
steps:
  - wait: 40ms
  - command: [0x39, 0x70, 0x56, 0x6C, 0x38, 0x0C]
  - text: a
  - expect: {contrast: 4}
