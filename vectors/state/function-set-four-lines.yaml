# Written by vectors/generator.
name: "Function set changes only what it should (four-lines)"
source: S6A0079 datasheet, "Instruction Description"
setup: {module: 24x4, bus: 4bit}
allow: [stale-read]
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  # display
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&("
  - command: [0x02, 0x04, 0x0C, 0x88]
  - command: 0x2C
  - status: {busy: false, address: 0x08}
  - read: [0x2B, 0x2A]
  - status: {busy: false, address: 0x06}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["!#$ &()*+,-./0123456789:", ";<=>?@ABCDEFGHIJKLMNOPQR", "STUVWXYZ[]^_`abcdefghijk", "lmnopqrstuvwxyz{|}!#$%&("], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, in_cgram, is_shifted, on_last_line, display
  - command: [0x02, 0x06, 0x0C, 0x18, 0x18, 0x4A]
  - command: 0x2F
  - status: {busy: false, address: 0x0A}
  - read: [0x0E, 0x95]
  - status: {busy: false, address: 0x0C}
  - command: 0xA5
  - text: " "
  - command: 0xA5
  - expect: {screen: ["$ &()*+,-./0123456789:!#", "=>? ABCDEFGHIJKLMNOPQR;<", "UVWXYZ[]^_`abcdefghijkST", "nopqrstuvwxyz{|}!#$%&(lm"], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # entry_shift, in_cgram, is_shifted, display
  - command: [0x02, 0x05, 0x0C, 0x18, 0x18, 0x4E]
  - command: 0x2A
  - status: {busy: false, address: 0x0E}
  - read: [0xEC, 0xC5]
  - status: {busy: false, address: 0x0C}
  - command: 0xC5
  - text: " "
  - command: 0xC5
  - expect: {screen: ["#$ &()*+,-./0123456789:!", "<=>? ABCDEFGHIJKLMNOPQR;", "TUVW YZ[]^_`abcdefghijkS", "mnopqrstuvwxyz{|}!#$%&(l"], dots: {row: 2, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display
  - command: [0x02, 0x07, 0x0C, 0xEB]
  - command: 0x2D
  - status: {busy: false, address: 0x6B}
  - read: [0x77, 0x78]
  - status: {busy: false, address: 0x6D}
  - command: 0xE3
  - text: " "
  - command: 0xE3
  - expect: {screen: ["#$ &()*+,-./0123456789:!", "<=>? ABCDEFGHIJKLMNOPQR;", "TUVW YZ[]^_`abcdefghijkS", "mn pqrstuvwxyz{|}!#$%&(l"], dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display
  - command: [0x02, 0x04, 0x0E, 0x1C, 0x1C, 0xEC]
  - command: 0x28
  - status: {busy: false, address: 0x6C}
  - read: [0x78, 0x77]
  - status: {busy: false, address: 0x6A}
  - command: 0x81
  - text: " "
  - command: 0x81
  - expect: {screen: ["9:! $ &()*+,-./012345678", "QR;<=>? ABCDEFGHIJKLMNOP", "jkSTUVW YZ[]^_`abcdefghi", "&(lmn pqrstuvwxyz{|}!#$%"], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, cursor, in_cgram, display
  - command: [0x02, 0x06, 0x0E, 0x5A]
  - command: 0x2B
  - status: {busy: false, address: 0x1A}
  - read: [0x8C, 0xB3]
  - status: {busy: false, address: 0x1C}
  - command: 0xA3
  - text: " "
  - command: 0xA3
  - expect: {screen: ["! $ &()*+,-./0123456789:", ";<= ? ABCDEFGHIJKLMNOPQR", "STUVW YZ[]^_`abcdefghijk", "lmn pqrstuvwxyz{|}!#$%&("], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, cursor, in_cgram, on_last_line, display
  - command: [0x02, 0x05, 0x0E, 0x5E]
  - command: 0x2E
  - status: {busy: false, address: 0x1E}
  - read: [0x0A, 0xE3]
  - status: {busy: false, address: 0x1C}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: [":! $ &()*+,-./0123456789", "R;<= ? ABCDEFGHIJKLMNOPQ", "kSTU W YZ[]^_`abcdefghij", "(lmn pqrstuvwxyz{|}!#$%&"], dots: {row: 2, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, entry_shift, cursor, is_shifted, display
  - command: [0x02, 0x07, 0x0E, 0x1C, 0x1C, 0x8F]
  - command: 0x29
  - status: {busy: false, address: 0x0F}
  - read: [0x32, 0x33]
  - status: {busy: false, address: 0x11}
  - command: 0xE1
  - text: " "
  - command: 0xE1
  - expect: {screen: [":! $ &()*+,-./0123456789", "R;<= ? ABCDEFGHIJKLMNOPQ", "kSTU W YZ[]^_`abcdefghij", "(l n pqrstuvwxyz{|}!#$%&"], dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, in_cgram, is_shifted
  - command: [0x02, 0x05, 0x08, 0x1C, 0x1C, 0x6E]
  - command: 0x2A
  - status: {busy: false, address: 0x2E}
  - read: [0x88, 0x01]
  - status: {busy: false, address: 0x2C}
  - command: 0xC1
  - text: " "
  - command: 0xC1
  - expect: {screen: ["", "", "", ""], dots: {row: 2, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["89:! $ &()*+,-./01234567", "PQR;<= ? ABCDEFGHIJKLMNO", "ijkS U W YZ[]^_`abcdefgh", "%&(l n pqrstuvwxyz{|}!#$"], dots: {row: 2, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, cursor, in_cgram
  - command: [0x02, 0x06, 0x0A, 0x7A]
  - command: 0x2B
  - status: {busy: false, address: 0x3A}
  - read: [0xC8, 0xEF]
  - status: {busy: false, address: 0x3C}
  - command: 0xA3
  - text: " "
  - command: 0xA3
  - expect: {screen: ["", "", "", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["! $ &()*+,-./0123456789:", ";<= ? ABCDEFGHIJKLMNOPQR", "S U W YZ[]^_`abcdefghijk", "l n pqrstuvwxyz{|}!#$%&("], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display, finds_cursor
  - command: [0x02, 0x07, 0x0C, 0xF3]
  - command: 0x2D
  - status: {busy: false, address: 0x73}
  - read: [0x23, 0x24]
  - status: {busy: false, address: 0x75}
  - command: 0xE3
  - text: " "
  - command: 0xE3
  - expect: {screen: [" $ &()*+,-./0123456789:!", "<= ? ABCDEFGHIJKLMNOPQR;", " U W YZ[]^_`abcdefghijkS", " n pqrstuvwxyz{|}!#$%&(l"], cursor: none, dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display, blink, finds_cursor
  - command: [0x02, 0x04, 0x0F, 0x1C, 0x1C, 0xF4]
  - command: 0x28
  - status: {busy: false, address: 0x74}
  - read: [0x24, 0x23]
  - status: {busy: false, address: 0x72}
  - command: 0x81
  - text: " "
  - command: 0x81
  - expect: {screen: ["9:! $ &()*+,-./012345678", "QR;<= ? ABCDEFGHIJKLMNOP", "jkS U W YZ[]^_`abcdefghi", "&(l n pqrstuvwxyz{|}!#$%"], cursor: {row: 0, column: 3, underline: true, blinks: true}}
  # Nothing else has changed in either RAM.
  - command: [0x06, 0x80]
  - read: [0x21, 0x20, 0x24, 0x20, 0x26, 0x28, 0x29, 0x2A, 0x2B, 0x2C, 0x2D, 0x2E, 0x2F, 0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3D, 0x20, 0x3F, 0x20, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48, 0x49, 0x4A, 0x4B, 0x4C, 0x4D, 0x4E, 0x4F, 0x50, 0x51, 0x52, 0x53, 0x20, 0x55, 0x20, 0x57, 0x20, 0x59, 0x5A, 0x5B, 0x5D, 0x5E, 0x5F, 0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0x6A, 0x6B, 0x6C, 0x20, 0x6E, 0x20, 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x76, 0x77, 0x78, 0x79, 0x7A, 0x7B, 0x7C, 0x7D, 0x21, 0x23, 0x24, 0x25, 0x26, 0x28]
  - command: 0x40
  - read: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
