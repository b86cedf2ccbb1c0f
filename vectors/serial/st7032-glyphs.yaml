name: Codes 00 to 07 show CGRAM, and 08 to 0F the ROM
source: ST7032 p.62-63, with the options of the AQM1602's leaflet
setup: {module: aqm1602}
pinned: true
steps:
  - init
  - command: 0x78
  - data: [0x10, 0x08, 0x04, 0x02, 0x01, 0x02, 0x04, 0x08]
  - command: 0x80
  - data: [0x07, 0x0F]
  - expect: {screen: [▒©], dots: {row: 0, column: 0, pattern: ["#....", ".#...", "..#..", "...#.", "....#", "...#.", "..#..", ".#..."]}}
