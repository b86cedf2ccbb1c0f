name: IS chooses between the two instruction tables
source: ST7032 p.20 and 26-27
setup: {module: aqm1602, bus: 8bit}
pinned: true
steps:
  - init
  - text: abc
  - command: [0x39, 0x14, 0x1C, 0x14, 0x70, 0x56, 0x6C]
  - status: {address: 3}
  - command: 0x81
  - text: X
  - expect: {screen: [aXc]}
  - command: [0x38, 0x14]
  - status: {address: 3}
  - command: 0x1C
  - expect: {screen: [" aXc"]}
  - command: [0x02, 0x70]
  - status: {address: 0x30}
