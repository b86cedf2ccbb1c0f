name: Every cell of the 40x2
source: S6A0069 datasheet, "2-line Display"
setup: {module: 40x2}
steps:
  - init
  - command: 0x80
  - text: "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcd"
  - command: 0xC0
  - text: "fghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRS"
  - expect:
      frame_rate: 84.375Hz
      dc: 0
      screen:
        - "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcd"
        - "fghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRS"
