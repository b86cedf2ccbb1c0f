name: A function set that leaves the address in a gap moves it on
source: assumed (docs/model.md), an address in a gap
setup: {bus: 8bit}
allow: [late-function-set]
steps:
  - init
  - command: [0x30, 0xAA, 0x38]
  - status: {busy: false, address: 0x42}
  - text: a
  - expect: {screen: ["", "  a"]}
