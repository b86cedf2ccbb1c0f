# Written by vectors/generator.
name: "Cursor, blink, shift and display off together, over CGRAM glyphs (four-lines)"
source: S6A0079 datasheet, "Display ON / OFF Control"
setup: {module: 24x4, bus: 4bit}
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&("
  # plain
  - command: 0x02
  - command: 0x97
  - data: 0x01
  - command: [0x97, 0x0C]
  - expect: {screen: ["!#$%&()*+,-./0123456789▒", ";<=>?@ABCDEFGHIJKLMNOPQR", "STUVWXYZ[]^_`abcdefghijk", "lmnopqrstuvwxyz{|}!#$%&("], icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80], dots: {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}}
  # cursor
  - command: 0x02
  - command: 0xB6
  - data: 0x04
  - command: [0xB6, 0x0E]
  - expect:
      screen: ["!#$%&()*+,-./0123456789▒", ";<=>?@ABCDEFGHIJKLMNOP▒R", "STUVWXYZ[]^_`abcdefghijk", "lmnopqrstuvwxyz{|}!#$%&("]
      cursor: {row: 1, column: 22, underline: true, blinks: false}
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 1, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#####"]}
  # blink
  - command: 0x02
  - command: 0xD5
  - data: 0x07
  - command: [0xD5, 0x0D]
  - expect:
      screen: ["!#$%&()*+,-./0123456789▒", ";<=>?@ABCDEFGHIJKLMNOP▒R", "STUVWXYZ[]^_`abcdefgh▒jk", "lmnopqrstuvwxyz{|}!#$%&("]
      cursor: {row: 2, column: 21, underline: false, blinks: true}
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 1, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
  # blink, cursor
  - command: 0x02
  - command: 0xF4
  - data: 0x0A
  - command: [0xF4, 0x0F]
  - expect:
      screen: ["!#$%&()*+,-./0123456789▒", ";<=>?@ABCDEFGHIJKLMNOP▒R", "STUVWXYZ[]^_`abcdefgh▒jk", "lmnopqrstuvwxyz{|}!#▒%&("]
      cursor: {row: 3, column: 20, underline: true, blinks: true}
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 1, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 2, column: 21, pattern: ["##...", "....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#"]}
  # shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0x95
  - data: 0x0D
  - command: [0x95, 0x0C]
  - expect:
      screen: ["9▒!#$%&()*+,-./01234567▒", "▒R;<=>?@ABCDEFGHIJKLMNOP", "jkSTUVWXYZ[]^_`abcdefgh▒", "&(lmnopqrstuvwxyz{|}!#▒%"]
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 1, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 0, column: 23, pattern: ["##.#.", "...##", ".#.#.", "#...#", "##...", "....#", ".#...", ".####"]}
        - {row: 1, column: 0, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 2, column: 23, pattern: ["##...", "....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#"]}
        - {row: 3, column: 22, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#."]}
  # cursor, shift
  - command: [0x02, 0x1C, 0x1C, 0x1C]
  - command: 0xB3
  - data: 0x00
  - command: [0xB3, 0x0E]
  - expect:
      screen: ["▒9▒!#$%&()*+,-./01234567", "P▒R;<=>?@ABCDEFGHIJKLM▒O", "▒jkSTUVWXYZ[]^_`abcdefgh", "%&(lmnopqrstuvwxyz{|}!#▒"]
      cursor: {row: 1, column: 22, underline: true, blinks: false}
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 0, pattern: ["##.#.", "...##", ".#.#.", "#...#", "##...", "....#", ".#...", ".####"]}
        - {row: 0, column: 2, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 1, column: 1, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 1, column: 22, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#####"]}
        - {row: 2, column: 0, pattern: ["##...", "....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#"]}
        - {row: 3, column: 23, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#."]}
  # blink, shift
  - command: [0x02, 0x1C]
  - command: 0xD4
  - data: 0x03
  - command: [0xD4, 0x0D]
  - expect:
      screen: ["▒!#$%&()*+,-./01234567▒9", "R;<=>?@ABCDEFGHIJKLM▒OP▒", "kSTUVWXYZ[]^_`abcdefg▒▒j", "(lmnopqrstuvwxyz{|}!#▒%&"]
      cursor: {row: 2, column: 21, underline: false, blinks: true}
      icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]
      dots:
        - {row: 0, column: 0, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
        - {row: 0, column: 22, pattern: ["##.#.", "...##", ".#.#.", "#...#", "##...", "....#", ".#...", ".####"]}
        - {row: 1, column: 20, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#.."]}
        - {row: 1, column: 23, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 2, column: 22, pattern: ["##...", "....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#"]}
        - {row: 3, column: 21, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#."]}
  # blink, cursor, off, shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0xF2
  - data: 0x06
  - command: [0xF2, 0x0B]
  - expect: {screen: ["", "", "", ""], cursor: none, icons: []}
