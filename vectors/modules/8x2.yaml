name: Every cell of the 8x2
source: S6A0069 datasheet, "Application Information According to LCD Panel", 3
setup: {module: 8x2}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGH"
  - command: 0xC0
  - text: "JKLMNOPQ"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGH"
        - "JKLMNOPQ"
