name: "Mended: the whole 50 ms after power-on"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {chip: st7066u, bus: 4bit}
pinned: true
steps:
  - wait: 50ms
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 4.5ms
  - nibble: 0x3
  - wait: 150us
  - nibble: 0x2
  - wait: 100us
  - command: [0x28, 0x0C, 0x01, 0x06]
  - text: Hello
  - expect: {screen: ["Hello"]}
