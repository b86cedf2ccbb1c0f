name: The ST7032 on four wires
source: ST7032 p.10 and 31
setup: {module: aqm1602, bus: 4bit, pace: poll}
pinned: true
steps:
  - init
  - text: four
  - command: 0x81
  - read: 0x6F
  - expect: {screen: [four]}
