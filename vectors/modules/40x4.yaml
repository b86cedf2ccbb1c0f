name: Every cell of the 40x4
source: S6A0069 datasheet, "2-line Display"
setup: {module: 40x4}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcd"
  - command: 0xC0
  - text: "fghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRS"
  - controller: 2
  - command: 0x80
  - text: "UVWXYZ0123456789abcdefghijklmnopqrstuvwx"
  - command: 0xC0
  - text: "zABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abc"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcd"
        - "fghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRS"
        - "UVWXYZ0123456789abcdefghijklmnopqrstuvwx"
        - "zABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abc"
