name: "power-on-wait, just inside: E rises 40ms after power-on, on an HD44780U at 3 V"
source: HD44780U, initialising by instruction
setup: {chip: hd44780u, vdd: 3V}
pinned: true
steps:
  - pins: {db: 0x85}
  - wait: 40ms
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 1ms
  - status: {busy: false, address: 0x05}
