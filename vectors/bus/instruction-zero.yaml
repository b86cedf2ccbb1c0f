name: Instruction 0x00 does nothing and takes no time
source: assumed (docs/model.md), instruction 0x00
steps:
  - init
  - text: a
  - command: 0x00
  - status: {busy: false, address: 0x01}
  - wait: 1clk
  - text: b
  - expect: {screen: ["ab"]}
