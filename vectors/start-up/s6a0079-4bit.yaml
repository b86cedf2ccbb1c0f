name: S6A0079 starts up on the 4-bit bus
source: S6A0079, initialising by instruction
setup: {module: 24x4, chip: s6a0079, bus: 4bit}
pinned: true
steps:
  - wait: 20ms
  - nibble: 0x2
  - wait: 39us
  - command: [0x28, 0x0C, 0x01, 0x06]
  - text: up
  - command: 0xA0
  - text: running
  - expect: {screen: ["up", "running"]}
