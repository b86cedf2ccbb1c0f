name: After RESET the chip is busy for 2700 clocks, keeps all of CGRAM, and has a zero in its data register
source: assumed (docs/model.md), S6A0079 RESET
setup: {module: 24x4, bus: 8bit, pace: none}
pinned: true
allow: [stale-read]
steps:
  - init
  - command: 0x40
  - repeat: {times: 64, steps: [wait: 13clk, data: 0x95]}
  - wait: 13clk
  - command: 0x40
  - wait: 13clk
  - reset: 10ms
  - wait: 2698.7clk
  - status: {busy: true}
  - wait: 1.3clk
  - status: {busy: false}
  - wait: 1clk
  - read: 0x00
  - wait: 13clk
  - command: 0x40
  - repeat: {times: 64, steps: [wait: 13clk, read: 0x95]}
