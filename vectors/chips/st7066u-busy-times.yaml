name: ST7066U is busy for 410, 10 and 10 clocks, in every phase of the oscillator
source: ST7066U instruction times at 270 kHz, divided by the period
setup: {module: 16x2, chip: st7066u, pace: none}
pinned: true
allow: [early-poll]
steps:
  - init
  - repeat:
      times: 16
      steps: [command: 0x01, wait: 408.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [command: 0x02, wait: 408.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [command: 0x80, wait: 8.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [read: 0x20, wait: 8.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [data: 0x41, wait: 8.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
