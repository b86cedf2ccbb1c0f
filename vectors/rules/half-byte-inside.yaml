name: "half-byte, just inside: the run ends after two more nibbles"
source: S6A0069 datasheet, "Interface with 4-bit MPU"
setup: {bus: 4bit}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
  - repeat: {times: 2, steps: [data_nibble: 0x4]}
