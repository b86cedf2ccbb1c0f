name: A CGRAM address that DDRAM does not have puts the cursor on the second line
source: assumed (docs/model.md), the cursor while AC is in CGRAM
steps:
  - init
  - command: [0x0E, 0x6A]
  - expect: {cursor: {row: 1, column: 2}}
  - command: [0x0D, 0x43]
  - expect: {cursor: {row: 0, column: 3, underline: false, blinks: true}}
