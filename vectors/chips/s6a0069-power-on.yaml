name: S6A0069 is busy for 10 ms after power-on, then 8-bit, blank, off and incrementing
source: S6A0069 power-on reset; docs/model.md says which times are assumed
setup: {module: 8x2, chip: s6a0069}
pinned: true
violations: [power-on-wait]
steps:
  - wait: 2699clk
  - status: {busy: true}
  - wait: 1clk
  - status: {busy: false, address: 0x00}
  - wait: 30ms
  - text: ab
  - status: {busy: false, address: 0x02}
  - expect: {screen: [""], line_clocks: 200, levels: {com1: [V5, V5, V1, V1]}}
  - command: 0x0C
  - expect: {screen: ["ab"]}
