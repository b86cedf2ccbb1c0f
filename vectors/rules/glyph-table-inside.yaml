name: A glyph after IS is cleared, and icons that are cleared
source: ST7032 p.20
setup: {module: aqm1602}
pinned: true
steps:
  - init
  - command: [0x39, 0x40]
  - data: [0, 0, 0, 0, 0, 0, 0, 0]
  - command: [0x38, 0x48]
  - data: [0x04, 0x0E, 0x1F, 0x04, 0x04, 0x04, 0x04, 0x00]
