name: SPLC780D starts up on the 4-bit bus
source: SPLC780D, initialising by instruction
setup: {module: 16x2, chip: splc780d, bus: 4bit}
pinned: true
steps:
  - wait: 15ms
  - nibble: 0x3
  - wait: 4.1ms
  - nibble: 0x3
  - wait: 100us
  - nibble: 0x3
  - wait: 39us
  - nibble: 0x2
  - wait: 39us
  - command: [0x28, 0x08, 0x01, 0x06, 0x0C]
  - text: up
  - command: 0xC0
  - text: running
  - expect: {screen: ["up", "running"]}
