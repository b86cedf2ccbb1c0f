# Written by vectors/generator.
name: "Cursor, blink, shift and display off together, over CGRAM glyphs (one-line)"
source: S6A0069 datasheet, "Display ON / OFF Control"
setup: {module: 24x1, bus: 4bit}
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"
  # plain
  - command: 0x02
  - command: 0x97
  - data: 0x01
  - command: [0x97, 0x0C]
  - expect: {screen: ["!#$%&()*+,-./0123456789▒"], dots: {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}}
  # cursor
  - command: 0x02
  - command: 0x96
  - data: 0x04
  - command: [0x96, 0x0E]
  - expect:
      screen: ["!#$%&()*+,-./012345678▒▒"]
      cursor: {row: 0, column: 22, underline: true, blinks: false}
      dots:
        - {row: 0, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#####"]}
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
  # blink
  - command: 0x02
  - command: 0x95
  - data: 0x07
  - command: [0x95, 0x0D]
  - expect:
      screen: ["!#$%&()*+,-./01234567▒▒▒"]
      cursor: {row: 0, column: 21, underline: false, blinks: true}
      dots:
        - {row: 0, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
  # blink, cursor
  - command: 0x02
  - command: 0x94
  - data: 0x0A
  - command: [0x94, 0x0F]
  - expect:
      screen: ["!#$%&()*+,-./0123456▒▒▒▒"]
      cursor: {row: 0, column: 20, underline: true, blinks: true}
      dots:
        - {row: 0, column: 21, pattern: ["##...", "....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#"]}
        - {row: 0, column: 22, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
        - {row: 0, column: 23, pattern: ["####.", "..###", ".###.", "#.#.#", "###..", "..#.#", ".##..", "#..##"]}
  # shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0x95
  - data: 0x0D
  - command: [0x95, 0x0C]
  - expect:
      screen: ["rs!#$%&()*+,-./0123456▒▒"]
      dots:
        - {row: 0, column: 22, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#."]}
        - {row: 0, column: 23, pattern: ["##.#.", "...##", ".#.#.", "#...#", "##...", "....#", ".#...", ".####"]}
  # cursor, shift
  - command: [0x02, 0x1C, 0x1C, 0x1C]
  - command: 0x93
  - data: 0x00
  - command: [0x93, 0x0E]
  - expect:
      screen: ["qrs!#$%&()*+,-./012345▒▒"]
      cursor: {row: 0, column: 22, underline: true, blinks: false}
      dots:
        - {row: 0, column: 22, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#####"]}
        - {row: 0, column: 23, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#."]}
  # blink, shift
  - command: [0x02, 0x1C]
  - command: 0x94
  - data: 0x03
  - command: [0x94, 0x0D]
  - expect:
      screen: ["s!#$%&()*+,-./012345▒▒▒▒"]
      cursor: {row: 0, column: 21, underline: false, blinks: true}
      dots:
        - {row: 0, column: 20, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#.."]}
        - {row: 0, column: 22, pattern: ["##.#.", "...##", ".#.#.", "#...#", "##...", "....#", ".#...", ".####"]}
        - {row: 0, column: 23, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#...."]}
  # blink, cursor, off, shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0x92
  - data: 0x06
  - command: [0x92, 0x0B]
  - expect: {screen: [""], cursor: none}
