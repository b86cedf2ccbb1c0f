name: In 5x11, code bits 2 and 1 choose among four glyphs of 16 bytes
source: HD44780U, character patterns for 5x10 dots
setup: {module: 8x1-5x11}
steps:
  - init
  - command: 0x50
  - data: [0x01, 0x02, 0x04, 0x08, 0x10, 0x11, 0x12, 0x14, 0x18, 0x15, 0x0A]
  - command: 0x60
  - data: [0x0A, 0x15, 0x18, 0x14, 0x12, 0x11, 0x10, 0x08, 0x04, 0x02, 0x01]
  - command: 0x80
  - data: [0x02, 0x03, 0x0C, 0x01]
  - expect:
      dots:
        - {row: 0, column: 0, pattern: ["....#", "...#.", "..#..", ".#...", "#....", "#...#", "#..#.", "#.#..", "##...", "#.#.#", ".#.#."]}
        - {row: 0, column: 1, pattern: ["....#", "...#.", "..#..", ".#...", "#....", "#...#", "#..#.", "#.#..", "##...", "#.#.#", ".#.#."]}
        - {row: 0, column: 2, pattern: [".#.#.", "#.#.#", "##...", "#.#..", "#..#.", "#...#", "#....", ".#...", "..#..", "...#.", "....#"]}
        - {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}
