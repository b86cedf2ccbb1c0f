name: "shift-after-read, just inside: the address is set between a CGRAM read and a shift"
source: S6A0069 datasheet, p.15
setup: {chip: s6a0069}
pinned: true
steps:
  - init
  - command: 0x40
  - read: any
  - command: [0x80, 0x1C]
  - read: 0x20
  - command: 0x1C
