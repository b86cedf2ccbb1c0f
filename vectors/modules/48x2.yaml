name: Every cell of the 48x2
source: S6A0079 datasheet, "Application Information According to LCD Panel"
setup: {module: 48x2}
pinned: true
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijkl"
  - command: 0xC0
  - text: "nopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ012345678"
  - expect:
      frame_rate: 68.182Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijkl"
        - "nopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ012345678"
