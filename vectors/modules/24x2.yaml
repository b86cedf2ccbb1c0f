name: Every cell of the 24x2
source: S6A0069 datasheet, "2-line Display"
setup: {module: 24x2}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWX"
  - command: 0xC0
  - text: "Z0123456789abcdefghijklm"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWX"
        - "Z0123456789abcdefghijklm"
