name: A nibble while busy does not advance the phase
source: assumed (docs/model.md), a strobe while busy
setup: {bus: 4bit, pace: none}
violations: [busy]
steps:
  - init
  - data: 0x41
  - data_nibble: 0x7
  - wait: 12clk
  - data: 0x42
  - expect: {screen: ["AB"]}
