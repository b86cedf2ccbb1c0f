name: Clear fills DDRAM with spaces, goes home and undoes the shift
source: S6A0069 datasheet, "Clear Display"
steps:
  - init
  - text: old
  - command: [0xC0]
  - text: text
  - command: [0x18, 0x18, 0x01]
  - status: {busy: false, address: 0x00}
  - expect: {screen: ["", ""]}
  - text: new
  - expect: {screen: ["new"]}
  - command: 0xC0
  - read: [0x20, 0x20]
