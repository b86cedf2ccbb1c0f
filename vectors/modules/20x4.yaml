name: Every cell of the 20x4
source: S6A0069 datasheet, "2-line Display"
setup: {module: 20x4}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRST"
  - command: 0xC0
  - text: "VWXYZ0123456789abcde"
  - command: 0x94
  - text: "ghijklmnopqrstuvwxyz"
  - command: 0xD4
  - text: "BCDEFGHIJKLMNOPQRSTU"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRST"
        - "VWXYZ0123456789abcde"
        - "ghijklmnopqrstuvwxyz"
        - "BCDEFGHIJKLMNOPQRSTU"
