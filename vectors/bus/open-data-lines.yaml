name: Open DB0-3 are pulled up, so a lone nibble 2 sets N=1
source: S6A0069 datasheet, "Pin Description"
setup: {bus: 8bit}
steps:
  - wait: 60ms
  - command: 0x30
  - expect: {line_clocks: 400}
  - nibble: 0x2
  - expect: {line_clocks: 200}
