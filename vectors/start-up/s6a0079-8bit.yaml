name: S6A0079 starts up on the 8-bit bus
source: S6A0079, initialising by instruction
setup: {module: 24x4, chip: s6a0079, bus: 8bit}
pinned: true
steps:
  - wait: 20ms
  - command: [0x38, 0x0C, 0x01, 0x06]
  - text: up
  - command: 0xA0
  - text: running
  - expect: {screen: ["up", "running"]}
