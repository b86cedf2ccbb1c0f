name: I/D moves the address up or down, in DDRAM and in CGRAM
source: S6A0069 datasheet, "Entry Mode Set"
steps:
  - init
  - command: [0x04, 0x85]
  - text: abc
  - status: {busy: false, address: 0x02}
  - command: 0x06
  - text: X
  - expect: {screen: ["  Xcba"]}
  - command: [0x04, 0x49]
  - data: [0x01, 0x02]
  - status: {busy: false, address: 0x07}
  - command: [0x06, 0x48]
  - read: [0x02, 0x01]
