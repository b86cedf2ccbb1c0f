name: Every cell of the 24x4
source: S6A0079 datasheet, Figure 3
setup: {module: 24x4}
pinned: true
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWX"
  - command: 0xA0
  - text: "Z0123456789abcdefghijklm"
  - command: 0xC0
  - text: "opqrstuvwxyzABCDEFGHIJKL"
  - command: 0xE0
  - text: "NOPQRSTUVWXYZ0123456789a"
  - expect:
      frame_rate: 68.182Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWX"
        - "Z0123456789abcdefghijklm"
        - "opqrstuvwxyzABCDEFGHIJKL"
        - "NOPQRSTUVWXYZ0123456789a"
