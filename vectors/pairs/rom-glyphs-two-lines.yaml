# Written by vectors/generator.
name: "Cursor, blink, shift and display off together, over ROM glyphs (two-lines)"
source: S6A0069 datasheet, "Display ON / OFF Control"
setup: {module: 40x2, bus: 8bit}
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"
  # plain
  - command: 0x02
  - command: 0xA7
  - text: "H"
  - command: [0xA7, 0x0C]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIH", "KLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"]}
  # cursor
  - command: 0x02
  - command: 0xE6
  - text: "H"
  - command: [0xE6, 0x0E]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIH", "KLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqHs"], cursor: {row: 1, column: 38, underline: true, blinks: false}}
  # blink
  - command: 0x02
  - command: 0xA5
  - text: "H"
  - command: [0xA5, 0x0D]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIH", "KLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqHs"], cursor: {row: 0, column: 37, underline: false, blinks: true}}
  # blink, cursor
  - command: 0x02
  - command: 0xE4
  - text: "H"
  - command: [0xE4, 0x0F]
  - expect: {screen: ["!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIH", "KLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnoHqHs"], cursor: {row: 1, column: 36, underline: true, blinks: true}}
  # shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0xA5
  - text: "H"
  - command: [0xA5, 0x0C]
  - expect: {screen: ["IH!#$%&()*+,-./0123456789:;<=>?@ABCDEFGH", "HsKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnoHq"]}
  # cursor, shift
  - command: [0x02, 0x1C, 0x1C, 0x1C]
  - command: 0xE3
  - text: "H"
  - command: [0xE3, 0x0E]
  - expect: {screen: ["HIH!#$%&()*+,-./0123456789:;<=>?@ABCDEFG", "qHsKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnHH"], cursor: {row: 1, column: 38, underline: true, blinks: false}}
  # blink, shift
  - command: [0x02, 0x1C]
  - command: 0xA4
  - text: "H"
  - command: [0xA4, 0x0D]
  - expect: {screen: ["H!#$%&()*+,-./0123456789:;<=>?@ABCDEFHHI", "sKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnHHqH"], cursor: {row: 0, column: 37, underline: false, blinks: true}}
  # blink, cursor, off, shift
  - command: [0x02, 0x1C, 0x1C]
  - command: 0xE2
  - text: "H"
  - command: [0xE2, 0x0B]
  - expect: {screen: ["", ""], cursor: none}
