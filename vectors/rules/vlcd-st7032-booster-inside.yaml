name: The booster at 3.5 V
source: ST7032 p.41
setup: {module: aqm1602, vdd: 3.5V}
pinned: true
steps:
  - wait: 40ms
  - command: [0x39, 0x56]
