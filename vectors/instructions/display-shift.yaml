name: S/C=1 moves both lines and the cursor, and not the address
source: S6A0069 datasheet, "Cursor or Display Shift"
steps:
  - init
  - text: top
  - command: 0xC0
  - text: low
  - command: [0x0E, 0x1C, 0x1F]
  - status: {busy: false, address: 0x43}
  - expect: {screen: ["  top", "  low"], cursor: {row: 1, column: 5}}
  - command: [0x18, 0x19, 0x1A]
  - status: {busy: false, address: 0x43}
  - expect: {screen: ["op", "ow"]}
