name: Every cell of the 8x1-5x11
source: S6A0069 datasheet, "Application Information According to LCD Panel", 2
setup: {module: 8x1-5x11}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGH"
  - expect:
      frame_rate: 61.364Hz
      dc: 0
      screen:
        - "ABCDEFGH"
