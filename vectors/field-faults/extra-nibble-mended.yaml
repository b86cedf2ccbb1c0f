name: "Mended: no extra nibble"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
steps:
  - init
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 150us
  - nibble: 0x2
  - nibble: 0x2
  - wait: 2ms
  - nibble: 0x8
  - command: [0x0C, 0x01, 0x06]
  - text: Hello
  - expect: {screen: ["Hello"]}
