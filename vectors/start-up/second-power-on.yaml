name: A second power-on resets the chip from any state
source: S6A0069 p.25
setup: {bus: 8bit}
steps:
  - init
  - text: old
  - command: [0x05, 0x0F, 0x20]
  - nibble: 4
  - power: off
  - wait: 100ms
  - power: on
  - wait: 90ms
  - status: {busy: false, address: 0x00}
  - expect: {screen: ["", ""]}
  - command: [0x38, 0x0C]
  - text: new
  - expect: {screen: [new, ""], cursor: none}
