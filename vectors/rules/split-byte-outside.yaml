name: "split-byte, just outside: the first nibble has RS low"
source: S6A0069 datasheet, "Interface with 4-bit MPU"
setup: {bus: 4bit}
pinned: true
violations: [split-byte]
steps:
  - init
  - nibble: 0x4
  - data_nibble: 0x1
  - expect: {screen: ["A"]}
