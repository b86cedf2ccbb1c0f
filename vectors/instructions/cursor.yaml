name: C=1 underlines the cell at the address counter
source: S6A0069 datasheet, "Display ON / OFF Control"
pinned: [rom]
steps:
  - init
  - text: HA
  - command: [0x0E, 0x81]
  - expect:
      screen: [HA]
      cursor: {row: 0, column: 1}
      blink: none
      dots: {row: 0, column: 1, pattern: [".###.", "#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#####"]}
  - command: 0xCF
  - expect: {cursor: {row: 1, column: 15}}
