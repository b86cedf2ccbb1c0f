name: S=1 with increment shifts the display left at each write
source: S6A0069 datasheet, "Entry Mode Set"
steps:
  - init
  - command: 0xC5
  - text: "|"
  - command: [0x07, 0x88]
  - text: abc
  - expect: {screen: ["     abc", "  |"]}
