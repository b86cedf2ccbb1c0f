name: With one line the address runs through 28 and from 4F to 00, both ways
source: S6A0069 datasheet, "1-line Display"; the wrap is assumed
setup: {module: 8x1}
steps:
  - init
  - command: 0xA7
  - text: a
  - status: {busy: false, address: 0x28}
  - command: 0xCE
  - text: b
  - status: {busy: false, address: 0x4F}
  - text: c
  - status: {busy: false, address: 0x00}
  - command: 0x10
  - status: {busy: false, address: 0x4F}
