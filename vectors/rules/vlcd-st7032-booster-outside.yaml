name: The booster above 3.5 V
source: ST7032 p.41
setup: {module: aqm1602, vdd: 3.501V}
pinned: true
violations: [vlcd-range]
steps:
  - wait: 40ms
  - command: [0x39, 0x56]
