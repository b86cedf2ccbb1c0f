name: Clear, Home, a write and a cursor shift in CGRAM do not load the data register
source: assumed (docs/model.md), the data register
setup: {module: 16x2}
allow: [stale-read]
steps:
  - init
  - read: 0x00
  - command: 0x40
  - data: [1, 2, 3, 4]
  - command: [0x40, 0x14]
  - read: [1, 3]
  - command: [0x42, 0x10]
  - read: [3, 3]
  - command: 0x43
  - data: 9
  - read: 4
  - command: 0x80
  - text: abcd
  - command: [0x82, 0x02]
  - read: [0x63, 0x62]
  - command: [0x83, 0x01]
  - read: [0x64, 0x20]
