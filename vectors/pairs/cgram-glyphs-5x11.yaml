# Written by vectors/generator.
name: "Cursor, blink, shift and display off together, over CGRAM glyphs (5x11)"
source: S6A0069 datasheet, "Display ON / OFF Control"; HD44780U for 5x11 glyphs
setup: {module: 8x1-5x11, bus: 8bit}
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"
  # plain
  - command: 0x02
  - command: 0x87
  - data: 0x01
  - command: [0x87, 0x0C]
  - expect: {screen: ["!#$%&()▒"], dots: {row: 0, column: 7, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", ".###."]}}
  # cursor
  - command: 0x02
  - command: 0x86
  - data: 0x04
  - command: [0x86, 0x0E]
  - expect:
      screen: ["!#$%&(▒▒"]
      cursor: {row: 0, column: 6, underline: true, blinks: false}
      dots:
        - {row: 0, column: 6, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", "#####"]}
        - {row: 0, column: 7, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", ".###."]}
  # blink
  - command: 0x02
  - command: 0x85
  - data: 0x07
  - command: [0x85, 0x0D]
  - expect:
      screen: ["!#$%&▒▒▒"]
      cursor: {row: 0, column: 5, underline: false, blinks: true}
      dots:
        - {row: 0, column: 6, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", ".#.#."]}
        - {row: 0, column: 7, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", ".###."]}
  # blink, cursor
  - command: 0x02
  - command: 0x84
  - data: 0x0A
  - command: [0x84, 0x0F]
  - expect:
      screen: ["!#$%▒▒▒▒"]
      cursor: {row: 0, column: 4, underline: true, blinks: true}
      dots:
        - {row: 0, column: 5, pattern: ["##..#", "...#.", ".#..#", "#....", "#.###", "####.", "..###", ".###.", "##...", "....#", ".#..."]}
        - {row: 0, column: 6, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", ".#.#."]}
        - {row: 0, column: 7, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", ".###."]}
  # shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0x85
  - data: 0x0D
  - command: [0x85, 0x0C]
  - expect:
      screen: ["rs!#$%▒▒"]
      dots:
        - {row: 0, column: 6, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#.", "###..", "..#.#", ".##.."]}
        - {row: 0, column: 7, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", ".#.#."]}
  # cursor, shift
  - command: [0x02, 0x1C, 0x1C, 0x1C]
  - command: 0x83
  - data: 0x00
  - command: [0x83, 0x0E]
  - expect:
      screen: ["qrs!#$▒▒"]
      cursor: {row: 0, column: 6, underline: true, blinks: false}
      dots:
        - {row: 0, column: 6, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", "#####"]}
        - {row: 0, column: 7, pattern: ["###.#", "..##.", ".##.#", "#.#..", "##.##", "..#..", ".#.##", "#..#.", "###..", "..#.#", ".##.."]}
  # blink, shift
  - command: [0x02, 0x1C]
  - command: 0x84
  - data: 0x03
  - command: [0x84, 0x0D]
  - expect:
      screen: ["s!#$▒▒▒▒"]
      cursor: {row: 0, column: 5, underline: false, blinks: true}
      dots:
        - {row: 0, column: 4, pattern: ["....#", ".#...", ".####", "#.##.", "###.#", "..##.", ".##.#", "#.#..", "####.", "..###", ".###."]}
        - {row: 0, column: 6, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", ".#.#."]}
        - {row: 0, column: 7, pattern: ["##.##", "..#..", ".#.##", "#..#.", "##..#", "...#.", ".#..#", "#....", "##.#.", "...##", ".#.#."]}
  # blink, cursor, off, shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0x82
  - data: 0x06
  - command: [0x82, 0x0B]
  - expect: {screen: [""], cursor: none}
