name: "split-byte, just inside: both nibbles have RS high"
source: S6A0069 datasheet, "Interface with 4-bit MPU"
setup: {bus: 4bit}
pinned: true
steps:
  - init
  - data_nibble: 0x4
  - data_nibble: 0x1
  - expect: {screen: ["A"]}
