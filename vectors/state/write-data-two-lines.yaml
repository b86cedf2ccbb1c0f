# Written by vectors/generator.
name: "Write data changes only what it should (two-lines)"
source: S6A0069 datasheet, "Instruction Description"
setup: {module: 40x2, bus: 8bit}
allow: [stale-read]
steps:
  - init
  - command: [0x06, 0x40]
  - data: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  # display
  - command: [0x06, 0x80]
  - text: "!#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"
  - command: [0x02, 0x04, 0x0C, 0x88]
  - text: "!"
  - status: {busy: false, address: 0x07}
  - read: [any, 0x29]
  - status: {busy: false, address: 0x05}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["!#$ &()*!,-./0123456789:;<=>?@ABCDEFGHIJ", "KLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrs"], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, in_cgram, is_shifted, on_last_line, display
  - command: [0x02, 0x06, 0x0C, 0x18, 0x18, 0x4A]
  - data: 0x92
  - status: {busy: false, address: 0x0B}
  - read: [any, 0xBC]
  - status: {busy: false, address: 0x0D}
  - command: 0xC5
  - text: " "
  - command: 0xC5
  - expect: {screen: ["$ &()*!,-./0123456789:;<=>?@ABCDEFGHIJ!#", "MNO QRSTUVWXYZ[]^_`abcdefghijklmnopqrsKL"], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # entry_shift, in_cgram, is_shifted, display
  - command: [0x02, 0x05, 0x0C, 0x18, 0x18, 0x4E]
  - data: 0x99
  - status: {busy: false, address: 0x0D}
  - read: [any, 0xBC]
  - status: {busy: false, address: 0x0B}
  - command: 0x85
  - text: " "
  - command: 0x85
  - expect: {screen: ["#$ & )*!,-./0123456789:;<=>?@ABCDEFGHIJ!", "LMNO QRSTUVWXYZ[]^_`abcdefghijklmnopqrsK"], dots: {row: 0, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display
  - command: [0x02, 0x07, 0x0C, 0xCB]
  - text: "8"
  - status: {busy: false, address: 0x4C}
  - read: [any, 0x58]
  - status: {busy: false, address: 0x4E}
  - command: 0xC4
  - text: " "
  - command: 0xC4
  - expect: {screen: ["$ & )*!,-./0123456789:;<=>?@ABCDEFGHIJ!#", "MN  QRSTU8WXYZ[]^_`abcdefghijklmnopqrsKL"], dots: {row: 1, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display
  - command: [0x02, 0x04, 0x0E, 0x1C, 0x1C, 0xCC]
  - text: "?"
  - status: {busy: false, address: 0x4B}
  - read: [any, 0x55]
  - status: {busy: false, address: 0x49}
  - command: 0x81
  - text: " "
  - command: 0x81
  - expect: {screen: ["IJ! $ & )*!,-./0123456789:;<=>?@ABCDEFGH", "rsKLMN  QRSTU8?XYZ[]^_`abcdefghijklmnopq"], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, cursor, in_cgram, display
  - command: [0x02, 0x06, 0x0E, 0x5A]
  - data: 0xAE
  - status: {busy: false, address: 0x1B}
  - read: [any, 0xDA]
  - status: {busy: false, address: 0x1D}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: ["! $ & )*!,-./0123456789:;<=>?@ABCDEFGHIJ", "KLM   QRSTU8?XYZ[]^_`abcdefghijklmnopqrs"], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, cursor, in_cgram, on_last_line, display
  - command: [0x02, 0x05, 0x0E, 0x5E]
  - data: 0xB5
  - status: {busy: false, address: 0x1D}
  - read: [any, 0xDA]
  - status: {busy: false, address: 0x1B}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["J! $ & )*!,-./0123456789:;<=>?@ABCDEFGHI", "sKLM   QRSTU8?XYZ[]^_`abcdefghijklmnopqr"], dots: {row: 0, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, entry_shift, cursor, is_shifted, display
  - command: [0x02, 0x07, 0x0E, 0x1C, 0x1C, 0x8F]
  - text: "T"
  - status: {busy: false, address: 0x10}
  - read: [any, 0x34]
  - status: {busy: false, address: 0x12}
  - command: 0xC2
  - text: " "
  - command: 0xC2
  - expect: {screen: ["! $ & )*!,-./01T3456789:;<=>?@ABCDEFGHIJ", "KL    QRSTU8?XYZ[]^_`abcdefghijklmnopqrs"], dots: {row: 1, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, in_cgram, is_shifted
  - command: [0x02, 0x05, 0x08, 0x1C, 0x1C, 0x6E]
  - data: 0xD1
  - status: {busy: false, address: 0x2D}
  - read: [any, 0xF8]
  - status: {busy: false, address: 0x2B}
  - command: 0x81
  - text: " "
  - command: 0x81
  - expect: {screen: ["", ""], dots: {row: 0, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["HIJ! $ & )*!,-./01T3456789:;<=>?@ABCDEFG", "qrsKL    QRSTU8?XYZ[]^_`abcdefghijklmnop"], dots: {row: 0, column: 4, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, cursor, in_cgram
  - command: [0x02, 0x06, 0x0A, 0x7A]
  - data: 0xE6
  - status: {busy: false, address: 0x3B}
  - read: [any, 0x16]
  - status: {busy: false, address: 0x3D}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: ["", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["! $ & )*!,-./01T3456789:;<=>?@ABCDEFGHIJ", "KL    QRSTU8?XYZ[]^_`abcdefghijklmnopqrs"], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display, finds_cursor
  - command: [0x02, 0x07, 0x0C, 0xD3]
  - text: "q"
  - status: {busy: false, address: 0x54}
  - read: [any, 0x61]
  - status: {busy: false, address: 0x56}
  - command: 0xC4
  - text: " "
  - command: 0xC4
  - expect: {screen: ["$ & )*!,-./01T3456789:;<=>?@ABCDEFGHIJ!", "    QRSTU8?XYZ[]^q`abcdefghijklmnopqrsKL"], cursor: none, dots: {row: 1, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display, blink, finds_cursor
  - command: [0x02, 0x04, 0x0F, 0x1C, 0x1C, 0xD4]
  - text: "x"
  - status: {busy: false, address: 0x53}
  - read: [any, 0x5E]
  - status: {busy: false, address: 0x51}
  - command: 0x81
  - text: " "
  - command: 0x81
  - expect: {screen: ["IJ! $ & )*!,-./01T3456789:;<=>?@ABCDEFGH", "rsKL    QRSTU8?XYZ[]^qxabcdefghijklmnopq"], cursor: {row: 0, column: 3, underline: true, blinks: true}}
  # Nothing else has changed in either RAM.
  - command: [0x06, 0x80]
  - read: [0x21, 0x20, 0x24, 0x20, 0x26, 0x20, 0x29, 0x2A, 0x21, 0x2C, 0x2D, 0x2E, 0x2F, 0x30, 0x31, 0x54, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3D, 0x3E, 0x3F, 0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47, 0x48, 0x49, 0x4A, 0x4B, 0x4C, 0x20, 0x20, 0x20, 0x20, 0x51, 0x52, 0x53, 0x54, 0x55, 0x38, 0x3F, 0x58, 0x59, 0x5A, 0x5B, 0x5D, 0x5E, 0x71, 0x78, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66, 0x67, 0x68, 0x69, 0x6A, 0x6B, 0x6C, 0x6D, 0x6E, 0x6F, 0x70, 0x71, 0x72, 0x73]
  - command: 0x40
  - read: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x92, 0x95, 0xBC, 0xC5, 0x99, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0xAE, 0xB3, 0xDA, 0xE3, 0xB5, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0xD1, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xE6, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
