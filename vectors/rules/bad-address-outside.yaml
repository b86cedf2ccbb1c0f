name: "bad-address, just outside: address 0x28 with two lines"
source: S6A0069 datasheet, "Set DDRAM Address"
setup: {module: 16x2}
pinned: true
violations: [bad-address]
steps:
  - init
  - command: 0xA8
  - status: {busy: false}
