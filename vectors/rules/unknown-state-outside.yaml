name: Under 1 ms without supply, and a host that relies on the reset
source: HD44780U p.45 and 59
setup: {chip: hd44780u}
pinned: true
violations: [unknown-state]
steps:
  - init
  - power: off
  - wait: 999us
  - power: on
  - wait: 20ms
  - command: [0x38, 0x0C]
