name: Every cell of the 16x4
source: S6A0069 datasheet, "2-line Display"
setup: {module: 16x4}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOP"
  - command: 0xC0
  - text: "RSTUVWXYZ0123456"
  - command: 0x90
  - text: "89abcdefghijklmn"
  - command: 0xD0
  - text: "pqrstuvwxyzABCDE"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOP"
        - "RSTUVWXYZ0123456"
        - "89abcdefghijklmn"
        - "pqrstuvwxyzABCDE"
