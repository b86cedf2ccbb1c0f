name: A 50 ms delay overflows to 0.94 ms, and a chip with a long reset misses the start-up
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {chip: st7066u, bus: 4bit}
pinned: true
violations: [power-on-wait]
steps:
  - wait: 0.94ms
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
  - expect: {screen: [""]}
