name: A data read while busy does not move the address
source: S6A0069 datasheet, "Busy Flag (BF)"
setup: {pace: none}
violations: [busy]
allow: [early-poll]
steps:
  - init
  - command: 0x85
  - read: any
  - wait: 12clk
  - status: {busy: false, address: 0x05}
