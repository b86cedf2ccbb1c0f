name: Every cell of the 20x2
source: S6A0069 datasheet, "2-line Display"
setup: {module: 20x2}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRST"
  - command: 0xC0
  - text: "VWXYZ0123456789abcde"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRST"
        - "VWXYZ0123456789abcde"
