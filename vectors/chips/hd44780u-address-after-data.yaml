name: On the HD44780U the address is right 1.5 clocks after a data transfer, and at once after an instruction
source: HD44780U datasheet, p.25 (tADD, a maximum)
setup: {module: 16x2, chip: hd44780u, pace: none}
pinned: true
allow: [stale-read]
steps:
  - init
  - repeat:
      times: 16
      steps:
        - command: 0x85
        - wait: 10clk
        - status: {busy: false, address: 0x05}
        - wait: 1clk
        - data: 0x41
        - wait: 11.5clk
        - status: {busy: false, address: 0x06}
        - wait: 1clk
        - read: any
        - wait: 11.5clk
        - status: {busy: false, address: 0x07}
        - wait: 0.57clk
