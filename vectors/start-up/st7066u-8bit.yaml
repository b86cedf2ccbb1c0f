name: ST7066U starts up on the 8-bit bus
source: ST7066U, initialising by instruction
setup: {module: 16x2, chip: st7066u, bus: 8bit}
pinned: true
steps:
  - wait: 40ms
  - command: [0x38, 0x38, 0x0C, 0x01, 0x06]
  - text: up
  - command: 0xC0
  - text: running
  - expect: {screen: ["up", "running"]}
