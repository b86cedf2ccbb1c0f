name: S/C=0 moves the cursor, whatever DB1 and DB0 are
source: S6A0069 datasheet, "Cursor or Display Shift"
steps:
  - init
  - text: abc
  - command: [0x0E, 0x10, 0x13]
  - status: {busy: false, address: 0x01}
  - expect: {screen: ["abc"], cursor: {row: 0, column: 1}}
  - command: [0x14, 0x15, 0x16]
  - status: {busy: false, address: 0x04}
  - command: [0xA7, 0x14]
  - status: {busy: false, address: 0x40}
