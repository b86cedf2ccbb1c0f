name: S6A0069 is busy for 413, 10 and 11 clocks, in every phase of the oscillator
source: S6A0069 instruction times at 270 kHz, divided by the period
setup: {module: 16x2, chip: s6a0069, pace: none}
pinned: true
steps:
  - init
  - repeat:
      times: 16
      steps: [command: 0x01, wait: 411.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [command: 0x02, wait: 411.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [command: 0x80, wait: 8.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [read: 0x20, wait: 9.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
  - repeat:
      times: 16
      steps: [data: 0x41, wait: 9.7clk, status: {busy: true}, wait: 1.3clk, status: {busy: false}, wait: 0.6clk]
