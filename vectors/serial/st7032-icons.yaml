name: Icons have their own RAM, and show while Ion is set
source: ST7032 p.18 and 26
setup: {module: 16x2-icons, bus: 8bit}
pinned: true
steps:
  - init
  - command: 0x40
  - data: [1, 2, 3, 4, 5, 6, 7, 8]
  - command: [0x39, 0x40]
  - data: [0xF0, 0x05, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x0A, 0x01]
  - expect: {icons: []}
  - command: 0x5E
  - expect: {icons: [1, 8, 10, 72, 74, 80]}
  - command: 0x4E
  - read: [0x0A, 0x01]
  - command: [0x30, 0x40]
  - read: [1, 2]
  - expect: {icons: [1, 8, 10, 72, 74, 80]}
  - command: [0x39, 0x56]
  - expect: {icons: []}
