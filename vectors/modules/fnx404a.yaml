name: Every cell of the fnx404a
source: FNX404A module sheet, with the S6A0069 datasheet for the addresses
setup: {module: fnx404a}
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
