name: RESET acts like the power-on reset
source: S6A0079 datasheet, "Initializing by Hardware Reset Input"; keeping CGRAM is assumed
setup: {module: 24x4}
pinned: true
allow: [line-mode]
steps:
  - init
  - text: old
  - command: 0x40
  - data: 0x15
  - command: 0x04
  - reset: 10ms
  - status: {busy: false, address: 0x00}
  - text: new
  - expect: {screen: [""]}
  - command: 0x0C
  - expect: {screen: ["new"]}
  - command: [0xAF, 0x14]
  - status: {busy: false, address: 0x40}
  - command: 0x40
  - read: 0x15
