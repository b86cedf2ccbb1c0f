# Written by vectors/generator.
name: "Clear changes only what it should (four-lines)"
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
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["", "", "", ""], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: [0x06, 0x80]
  - repeat: {times: 96, steps: [read: 0x20]}
  - command: 0x40
  - read: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  # increment, in_cgram, is_shifted, on_last_line, display
  - command: [0x06, 0x80]
  - text: "#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()"
  - command: [0x02, 0x06, 0x0C, 0x18, 0x18, 0x4A]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xA3
  - text: " "
  - command: 0xA3
  - expect: {screen: ["", "", "", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: [0x06, 0x80]
  - repeat: {times: 96, steps: [read: 0x20]}
  - command: 0x40
  - read: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
  # entry_shift, in_cgram, is_shifted, display
  - command: [0x06, 0x80]
  - text: "$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*"
  - command: [0x02, 0x05, 0x0C, 0x18, 0x18, 0x4E]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: ["", "", "", ""], dots: {row: 2, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display
  - command: [0x06, 0x80]
  - text: "%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+"
  - command: [0x02, 0x07, 0x0C, 0xEB]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xE3
  - text: " "
  - command: 0xE3
  - expect: {screen: ["", "", "", ""], dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display
  - command: [0x06, 0x80]
  - text: "&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,"
  - command: [0x02, 0x04, 0x0E, 0x1C, 0x1C, 0xEC]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["", "", "", ""], dots: {row: 0, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, cursor, in_cgram, display
  - command: [0x06, 0x80]
  - text: "()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-"
  - command: [0x02, 0x06, 0x0E, 0x5A]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xA3
  - text: " "
  - command: 0xA3
  - expect: {screen: ["", "", "", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, cursor, in_cgram, on_last_line, display
  - command: [0x06, 0x80]
  - text: ")*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-."
  - command: [0x02, 0x05, 0x0E, 0x5E]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: ["", "", "", ""], dots: {row: 2, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # increment, entry_shift, cursor, is_shifted, display
  - command: [0x06, 0x80]
  - text: "*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-./"
  - command: [0x02, 0x07, 0x0E, 0x1C, 0x1C, 0x8F]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xE3
  - text: " "
  - command: 0xE3
  - expect: {screen: ["", "", "", ""], dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "#####"]}}
  # entry_shift, in_cgram, is_shifted
  - command: [0x06, 0x80]
  - text: "-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-./012"
  - command: [0x02, 0x05, 0x08, 0x1C, 0x1C, 0x6E]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xC3
  - text: " "
  - command: 0xC3
  - expect: {screen: ["", "", "", ""], dots: {row: 2, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["", "", "", ""], dots: {row: 2, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, cursor, in_cgram
  - command: [0x06, 0x80]
  - text: "0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-./012345"
  - command: [0x02, 0x06, 0x0A, 0x7A]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xA3
  - text: " "
  - command: 0xA3
  - expect: {screen: ["", "", "", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  - command: 0x0C
  - expect: {screen: ["", "", "", ""], dots: {row: 1, column: 3, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # increment, entry_shift, on_last_line, display, finds_cursor
  - command: [0x06, 0x80]
  - text: "./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-./0123"
  - command: [0x02, 0x07, 0x0C, 0xF3]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0xE3
  - text: " "
  - command: 0xE3
  - expect: {screen: ["", "", "", ""], cursor: none, dots: {row: 3, column: 2, pattern: [".....", ".....", ".....", ".....", ".....", ".....", ".....", "....."]}}
  # cursor, is_shifted, on_last_line, display, blink, finds_cursor
  - command: [0x06, 0x80]
  - text: "/0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}!#$%&()*+,-./01234"
  - command: [0x02, 0x04, 0x0F, 0x1C, 0x1C, 0xF4]
  - command: 0x01
  - status: {busy: false, address: 0x00}
  - read: [any, 0x20]
  - status: {busy: false, address: 0x02}
  - command: 0x83
  - text: " "
  - command: 0x83
  - expect: {screen: ["", "", "", ""], cursor: {row: 0, column: 3, underline: true, blinks: true}}
  # Nothing else has changed in either RAM.
  - command: [0x06, 0x80]
  - repeat: {times: 96, steps: [read: 0x20]}
  - command: 0x40
  - read: [0x01, 0x88, 0xAF, 0xD6, 0xFD, 0x06, 0x8D, 0xB4, 0xDE, 0xE7, 0x0E, 0x95, 0xBC, 0xC5, 0xEC, 0x13, 0x9D, 0xA6, 0xCD, 0xF4, 0x1B, 0x84, 0xAB, 0xD2, 0xFC, 0x05, 0x8C, 0xB3, 0xDA, 0xE3, 0x0A, 0x91, 0xBB, 0xC4, 0xEB, 0x12, 0x99, 0xA2, 0xC9, 0xF0, 0x1A, 0x83, 0xAA, 0xD1, 0xF8, 0x01, 0x88, 0xAF, 0xD9, 0xE2, 0x09, 0x90, 0xB7, 0xDE, 0xE7, 0x0E, 0x98, 0xA1, 0xC8, 0xEF, 0x16, 0x9D, 0xA6, 0xCD]
