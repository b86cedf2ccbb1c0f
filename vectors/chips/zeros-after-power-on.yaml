name: After power-on the data register and all of CGRAM are zero
source: assumed (docs/model.md), the data register, and CGRAM at power-on
setup: {module: 16x2, bus: 8bit}
allow: [stale-read]
steps:
  - wait: 60ms
  - read: 0x00
  - init
  - command: 0x40
  - repeat: {times: 64, steps: [read: 0x00]}
  - command: 0x80
  - data: [0, 1, 2, 3, 4, 5, 6, 7]
  - expect: {screen: [""]}
