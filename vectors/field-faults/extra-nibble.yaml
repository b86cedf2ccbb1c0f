name: One nibble too many at start-up turns the text into nonsense
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
violations: [split-byte, half-byte]
steps:
  - init
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 150us
  - nibble: 0x2
  - nibble: 0x0
  - nibble: 0x2
  - wait: 2ms
  - nibble: 0x8
  - command: [0x0C, 0x01, 0x06]
  - text: Hello
  # The chip pairs them as 02, 80, C0, 10, then writes 64, 86, 56, C6, C6 from address 27.
  - expect: {screen: ["", " Vﾆﾆ"]}
