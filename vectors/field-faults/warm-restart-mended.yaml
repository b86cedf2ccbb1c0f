name: "Mended: a warm restart with the nibbles 3, 3, 3, 2"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
steps:
  - init
  - text: old
  - command: 0xC0
  - text: text
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 150us
  - nibble: 0x2
  - command: [0x2C, 0x0C, 0x01, 0x06]
  - text: new
  - expect: {screen: ["new", ""], line_clocks: 200}
