name: SPLC780D starts up on the 8-bit bus
source: SPLC780D, initialising by instruction
setup: {module: 16x2, chip: splc780d, bus: 8bit}
pinned: true
steps:
  - wait: 15ms
  - command: 0x30
  - wait: 4.1ms
  - command: 0x30
  - wait: 100us
  - command: 0x30
  - wait: 39us
  - command: [0x38, 0x08, 0x01, 0x06, 0x0C]
  - text: up
  - command: 0xC0
  - text: running
  - expect: {screen: ["up", "running"]}
