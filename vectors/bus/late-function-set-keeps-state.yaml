name: A change of N or F leaves the shift, the cursor, the entry mode and both RAMs alone
source: assumed (docs/model.md), a late function set
setup: {module: 40x2, bus: 8bit}
allow: [late-function-set, line-mode]
steps:
  - init
  - text: abcdef
  - command: 0xC0
  - text: ghijkl
  - command: [0x18, 0x0E, 0x05, 0x6A]
  - data: 0x15
  - command: [0x30, 0x38]
  - status: {busy: false, address: 0x29}
  - command: [0x6A]
  - read: 0x15
  - command: [0xC3, 0x34]
  - status: {busy: false, address: 0x43}
  - command: [0x83, 0x30]
  - text: X
  # One line runs on from 27 to 28, which holds what was at 40.
  - command: [0x18, 0x18]
  - expect: {screen: ["cXef                                  gh"], cursor: {row: 0, column: 0}}
  - command: 0x38
  - expect: {screen: ["cXef                                  ab", "ijkl                                  gh"]}
  - command: [0x30, 0xCF, 0x38]
  - status: {busy: false, address: 0x4F}
  - command: [0xE0, 0x30]
  - status: {busy: false, address: 0x10}
