name: KS0066U is busy for 10 ms after power-on, then 8-bit, blank, off and incrementing
source: KS0066U power-on reset; docs/model.md says which times are assumed
setup: {module: 8x1, chip: ks0066u}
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
  - expect: {screen: [""], line_clocks: 400, levels: {com1: [V5, V5, V1, V1]}}
  - command: 0x0C
  - expect: {screen: ["ab"]}
