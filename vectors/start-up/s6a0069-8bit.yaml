name: S6A0069 starts up on the 8-bit bus
source: S6A0069, initialising by instruction
setup: {module: 16x2, chip: s6a0069, bus: 8bit}
pinned: true
steps:
  - wait: 30ms
  - command: [0x38, 0x0C, 0x01, 0x06]
  - text: up
  - command: 0xC0
  - text: running
  - expect: {screen: ["up", "running"]}
