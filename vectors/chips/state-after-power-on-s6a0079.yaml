name: After power-on DDRAM is blank, nothing is shifted, and a write shifts nothing on the S6A0079
source: S6A0069 datasheet, "Initializing"
setup: {module: 48x2, bus: 8bit}
steps:
  - wait: 60ms
  - command: 0x30
  - status: {busy: false, address: 0x00}
  - text: ab
  - expect: {screen: [""], cursor: none}
  - command: 0x0C
  - expect: {screen: [ab]}
  - command: 0x82
  - repeat: {times: 94, steps: [read: 0x20]}
