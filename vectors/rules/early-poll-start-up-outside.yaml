name: "early-poll, just outside: the flag is read before the third function set"
source: HD44780U datasheet, p.45
setup: {chip: hd44780u, pace: none}
pinned: true
violations: [early-poll]
steps:
  - wait: 15ms
  - command: 0x30
  - wait: 4.1ms
  - command: 0x30
  - wait: 100us
  - status: {busy: false}
  - wait: 1clk
  - command: 0x30
