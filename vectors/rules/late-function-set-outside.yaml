name: "late-function-set, just outside: N changes in two function sets after the start-up"
source: HD44780U datasheet, p.27 and 45
setup: {module: 8x1, chip: hd44780u}
pinned: true
violations: [late-function-set]
steps:
  - init
  - command: [0x30, 0x38]
  - text: a
