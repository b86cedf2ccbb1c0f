name: KS0066U starts up on the 4-bit bus
source: KS0066U, initialising by instruction
setup: {module: 16x2, chip: ks0066u, bus: 4bit}
pinned: true
steps:
  - wait: 30ms
  - nibble: 0x2
  - wait: 39us
  - command: [0x28, 0x0C, 0x01, 0x06]
  - text: up
  - command: 0xC0
  - text: running
  - expect: {screen: ["up", "running"]}
