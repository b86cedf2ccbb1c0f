name: Every cell of the 8x1
source: S6A0069 datasheet, "Application Information According to LCD Panel", 1
setup: {module: 8x1}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGH"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGH"
