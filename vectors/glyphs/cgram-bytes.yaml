name: CGRAM starts as zeros, keeps all eight bits, and wraps from 3F to 00
source: S6A0069 datasheet, "CGRAM (Character Generator RAM)"; the zeros are assumed
steps:
  - init
  - command: 0x7E
  - read: [0x00, 0x00, 0x00]
  - command: 0x5F
  - data: [0xFF, 0xA5]
  - status: {busy: false, address: 0x21}
  - command: 0x7F
  - data: [0xE1, 0x9E]
  - status: {busy: false, address: 0x01}
  - command: 0x5F
  - read: [0xFF, 0xA5]
  - command: 0x7F
  - read: [0xE1, 0x9E]
  - command: [0x40, 0x10]
  - status: {busy: false, address: 0x3F}
  - expect: {screen: ["", ""]}
