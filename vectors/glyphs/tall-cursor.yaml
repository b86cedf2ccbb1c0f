name: In 5x11 the cursor is on row 11
source: S6A0069 datasheet, "Application Information According to LCD Panel"
setup: {module: 8x1-5x11}
pinned: [rom]
steps:
  - init
  - text: A
  - command: [0x0E, 0x80]
  - expect:
      cursor: {row: 0, column: 0}
      dots: {row: 0, column: 0, pattern: [".###.", "#...#", "#...#", "#...#", "#####", "#...#", "#...#", ".....", ".....", ".....", "#####"]}
