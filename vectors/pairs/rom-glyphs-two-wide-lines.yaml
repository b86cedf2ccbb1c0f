# Written by vectors/generator.
name: "Cursor, blink, shift and display off together, over ROM glyphs (two-wide-lines)"
source: S6A0079 datasheet, "Display ON / OFF Control"
setup: {module: 48x2, bus: 8bit}
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&("
  # plain
  - command: 0x02
  - command: 0xAF
  - text: "H"
  - command: [0xAF, 0x0C]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQH", "STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&("], icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # cursor
  - command: 0x02
  - command: 0xEE
  - text: "H"
  - command: [0xEE, 0x0E]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQH", "STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%H("], cursor: {row: 1, column: 46, underline: true, blinks: false}, icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # blink
  - command: 0x02
  - command: 0xAD
  - text: "H"
  - command: [0xAD, 0x0D]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOHQH", "STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%H("], cursor: {row: 0, column: 45, underline: false, blinks: true}, icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # blink, cursor
  - command: 0x02
  - command: 0xEC
  - text: "H"
  - command: [0xEC, 0x0F]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOHQH", "STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#H%H("], cursor: {row: 1, column: 44, underline: true, blinks: true}, icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0xAD
  - text: "H"
  - command: [0xAD, 0x0C]
  - expect: {screen: ["QH!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOH", "H(STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#H%"], icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # cursor, shift
  - command: [0x02, 0x1C, 0x1C, 0x1C]
  - command: 0xEB
  - text: "H"
  - command: [0xEB, 0x0E]
  - expect: {screen: ["HQH!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNO", "%H(STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!HH"], cursor: {row: 1, column: 46, underline: true, blinks: false}, icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # blink, shift
  - command: [0x02, 0x1C]
  - command: 0xAC
  - text: "H"
  - command: [0xAC, 0x0D]
  - expect: {screen: ["H!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNHHQ", "(STUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!HH%H"], cursor: {row: 0, column: 45, underline: false, blinks: true}, icons: [2, 3, 5, 8, 9, 11, 12, 13, 15, 16, 18, 19, 22, 23, 24, 25, 27, 35, 36, 37, 42, 43, 44, 48, 49, 50, 51, 52, 53, 54, 56, 58, 59, 60, 61, 67, 70, 74, 76, 77, 80]}
  # blink, cursor, off, shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0xEA
  - text: "H"
  - command: [0xEA, 0x0B]
  - expect: {screen: ["", ""], cursor: none, icons: []}
