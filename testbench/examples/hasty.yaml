# Its 2 ms after Home are enough at the typical 270 kHz, and not on a slow module.
setup: {module: 16x2, bus: 4bit}
steps:
  - init
  - text: Hello, world!
  - wait: 40ms
  # Home, as two nibbles that nothing paces.
  - nibble: 0x0
  - nibble: 0x2
  - wait: 2ms
  - text: J
  - expect: {screen: ["Jello, world!"], frame_rate: 84.3Hz}
