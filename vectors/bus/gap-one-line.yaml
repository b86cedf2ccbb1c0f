name: With one line, 50-7F act as 00-2F
source: assumed (docs/model.md), an address in a gap
setup: {module: 8x1}
violations: [bad-address]
steps:
  - init
  - command: 0xD2
  - text: a
  - expect: {screen: ["  a"]}
  - command: 0xFF
  - status: {busy: false, address: 0x2F}
