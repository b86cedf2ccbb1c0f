name: "bad-address, just inside: address 0x27 with two lines"
source: S6A0069 datasheet, "Set DDRAM Address"
setup: {module: 16x2}
pinned: true
steps:
  - init
  - command: 0xA7
  - status: {busy: false}
