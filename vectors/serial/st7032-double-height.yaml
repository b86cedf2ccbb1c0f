name: DH shows one line with each row of dots twice
source: ST7032 p.23; the A of its Table A1
setup: {module: aqm1602}
pinned: true
steps:
  - init
  - command: 0x34
  - text: A
  - expect: {line_clocks: 200, frame_rate: 158.82Hz}
  - expect: {dots: {row: 0, column: 0, pattern: [".###.", ".###.", "#...#", "#...#", "#...#", "#...#", "#...#", "#...#"]}}
  - expect: {dots: {row: 1, column: 0, pattern: ["#####", "#####", "#...#", "#...#", "#...#", "#...#", ".....", "....."]}}
  - command: 0x0E
  - expect: {dots: {row: 1, column: 1, pattern: [".....", ".....", ".....", ".....", ".....", ".....", "#####", "#####"]}}
