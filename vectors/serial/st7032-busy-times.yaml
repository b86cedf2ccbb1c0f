name: The busy times of the st7032, on the bus of its core
source: ST7032 p.19-20 and 28, in clocks at 540 kHz
setup: {module: aqm1602, bus: 8bit, pace: none}
pinned: true
allow: [power-on-wait]
steps:
  - wait: 21599clk
  - status: {busy: true}
  - wait: 1clk
  - status: {busy: false, address: 0}
  - wait: 40ms
  - command: 0x01
  - wait: 408clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
  - command: 0x39
  - wait: 8clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
  - command: 0x70
  - wait: 8clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
  - data: 0x41
  - wait: 8clk
  - status: {busy: true}
  - wait: 2clk
  - status: {busy: false}
  - wait: 1clk
