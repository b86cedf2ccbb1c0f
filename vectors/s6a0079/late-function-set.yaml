name: Two lines of 48 become four of 24, and an address in a gap moves on
source: assumed (docs/model.md), a late function set, and an address in a gap
setup: {module: 24x4, bus: 8bit}
pinned: true
violations: [bad-address]
steps:
  - init
  - command: [0x30, 0x99, 0x38]
  - status: {busy: false, address: 0x21}
  - text: a
  - command: [0xB2, 0x30]
  - status: {busy: false, address: 0x42}
  - text: b
  - command: [0xF2]
  - status: {busy: false, address: 0x02}
  - command: [0x38, 0xDA]
  - text: c
  - command: 0xFF
  - text: d
  - expect: {screen: ["       d", " a", "  b", "  c"]}
