name: "cgram-text, just inside: 0x1F goes into CGRAM"
source: S6A0069 datasheet, "CGRAM (Character Generator RAM)"
setup: {module: 16x2}
pinned: true
steps:
  - init
  - command: 0x40
  - data: 0x1F
  - command: 0x40
  - read: 0x1F
