name: Every bit of a CGRAM address counts
source: S6A0069 datasheet, "Set CGRAM Address"
steps:
  - init
  - command: 0x41
  - status: {busy: false, address: 0x01}
  - data: 0x01
  - command: 0x42
  - status: {busy: false, address: 0x02}
  - data: 0x02
  - command: 0x44
  - status: {busy: false, address: 0x04}
  - data: 0x03
  - command: 0x48
  - status: {busy: false, address: 0x08}
  - data: 0x04
  - command: 0x50
  - status: {busy: false, address: 0x10}
  - data: 0x05
  - command: 0x60
  - status: {busy: false, address: 0x20}
  - data: 0x06
  - command: 0x40
  - read: [0, 1, 2, 0, 3, 0, 0, 0, 4]
  - command: 0x50
  - read: 5
  - command: 0x60
  - read: 6
