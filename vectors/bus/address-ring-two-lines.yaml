name: With two lines the address runs 27-40 and 67-00, both ways
source: S6A0069 datasheet, "Cursor or Display Shift" for 27-40; the rest is assumed
steps:
  - init
  - command: 0xA7
  - text: a
  - status: {busy: false, address: 0x40}
  - command: 0xE7
  - text: b
  - status: {busy: false, address: 0x00}
  - command: 0x04
  - text: c
  - status: {busy: false, address: 0x67}
  - command: 0xC0
  - text: d
  - status: {busy: false, address: 0x27}
  - command: [0x06, 0xA7]
  - read: [0x61, 0x64]
  - command: 0xE7
  - read: [0x62, 0x63]
