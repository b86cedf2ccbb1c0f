name: While the address is in CGRAM, the cursor is drawn at the DDRAM cell with that address
source: HD44780U, cursor/blink control circuit; the place is assumed
steps:
  - init
  - command: [0x0E, 0x45]
  - expect: {cursor: {row: 0, column: 5}}
