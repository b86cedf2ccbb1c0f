name: The ST7066U's address counter has moved by the time that the busy flag falls
source: ST7066U, "Read Busy Flag and Address"; only the HD44780U's datasheet gives the address a delay
setup: {module: 16x2, chip: st7066u, pace: none}
pinned: true
allow: [early-poll]
steps:
  - init
  - repeat:
      times: 16
      steps: [command: 0x80, wait: 12clk, data: 0x41, wait: 10clk, status: {busy: false, address: 1}, wait: 0.6clk]
