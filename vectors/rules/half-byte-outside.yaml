name: "half-byte, just outside: the run ends after one more nibble"
source: S6A0069 datasheet, "Interface with 4-bit MPU"
setup: {bus: 4bit}
pinned: true
violations: [half-byte]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
  - repeat: {times: 1, steps: [data_nibble: 0x4]}
