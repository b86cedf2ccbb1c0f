name: 1 ms without supply, or less and a start-up by instruction
source: HD44780U p.45 and 59
setup: {chip: hd44780u}
pinned: true
steps:
  - init
  - power: off
  - wait: 999us
  - power: on
  - wait: 20ms
  - init
  - power: off
  - wait: 1ms
  - power: on
  - wait: 20ms
  - command: [0x38, 0x0C]
