name: Every cell of the 4x2
source: S6A0069 datasheet, "Application Information According to LCD Panel", 5
setup: {module: 4x2}
steps:
  - init
  - command: 0x80
  - text: "ABCD"
  - command: 0x84
  - text: "FGHI"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCD"
        - "FGHI"
