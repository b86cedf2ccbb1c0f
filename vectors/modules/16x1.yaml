name: Every cell of the 16x1, which is 00-07 and then 40-47
source: S6A0069 datasheet, "Application Information According to LCD Panel", 4
setup: {module: 16x1}
steps:
  - init
  - text: ABCDEFGH
  - command: 0xC0
  - text: IJKLMNOP
  - expect: {screen: ["ABCDEFGHIJKLMNOP"], frame_rate: 84.375Hz, line_clocks: 200, dc: 0}
