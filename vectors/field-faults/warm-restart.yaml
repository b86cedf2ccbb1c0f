name: Samsung's short start-up meets a chip already in 4-bit mode, and one line shows
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c}
pinned: true
violations: [split-byte, half-byte, line-mode]
steps:
  - init
  - text: old
  - command: 0xC0
  - text: text
  # The chip pairs these as 22, C0, C0, 10 and so on: N=0, and no Clear.
  - nibble: 0x2
  - nibble: 0x2
  - nibble: 0xC
  - command: [0x0C, 0x01, 0x06]
  - text: new
  - expect: {screen: ["old", ""], line_clocks: 400}
