name: "cgram-text, just outside: 0x20 goes into CGRAM"
source: S6A0069 datasheet, "CGRAM (Character Generator RAM)"
setup: {module: 16x2}
pinned: true
violations: [cgram-text]
steps:
  - init
  - command: 0x40
  - data: 0x20
  - command: 0x40
  - read: 0x20
