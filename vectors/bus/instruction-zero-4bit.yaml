name: On the 4-bit bus too, instruction 0x00 does nothing and takes no time
source: assumed (docs/model.md), instruction 0x00
setup: {bus: 4bit}
steps:
  - init
  - command: [0x0E, 0x18, 0x05, 0x83, 0x00]
  - status: {busy: false, address: 0x03}
  - wait: 1clk
  - text: a
  - status: {busy: false, address: 0x02}
  - expect: {screen: ["   a"], cursor: {row: 0, column: 2}}
