name: "shift-after-read, just outside: a shift follows a CGRAM read"
source: S6A0069 datasheet, p.15
setup: {chip: s6a0069}
pinned: true
violations: [shift-after-read]
steps:
  - init
  - command: 0x40
  - read: any
  - command: [0x0C, 0x14, 0x1C]
