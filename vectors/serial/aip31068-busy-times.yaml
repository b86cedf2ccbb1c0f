name: The busy times of the aip31068, on the bus of its core
source: AiP31068L p.18, in clocks; the length of the reset is assumed
setup: {module: grove-16x2, bus: 8bit, pace: none}
pinned: true
allow: [power-on-wait]
steps:
  - wait: 2699clk
  - status: {busy: true}
  - wait: 1clk
  - status: {busy: false, address: 0}
  - wait: 40ms
  - command: 0x38
  - wait: 20clk
  - command: 0x01
  - wait: 411clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
  - command: 0x0C
  - wait: 8clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
  - data: 0x41
  - wait: 9clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
