name: Clear returns to DDRAM and keeps the glyphs
source: S6A0069 datasheet, "Clear Display"
steps:
  - init
  - command: 0x40
  - data: [0x15]
  - command: 0x01
  - text: a
  - expect: {screen: ["a"]}
  - command: 0x40
  - read: 0x15
