name: Every cell of the 24x1
source: S6A0069 datasheet, "1-line Display"
setup: {module: 24x1}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWX"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWX"
