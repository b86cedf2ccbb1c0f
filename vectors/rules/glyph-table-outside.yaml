name: A glyph while IS is set
source: ST7032 p.20
setup: {module: aqm1602}
pinned: true
violations: [glyph-table]
steps:
  - init
  - command: [0x39, 0x48]
  - data: [0x04, 0x0E, 0x1F, 0x04, 0x04, 0x04, 0x04, 0x00]
