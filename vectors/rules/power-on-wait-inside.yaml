name: "power-on-wait, just inside: E rises 30ms after power-on"
source: KS0066U, initialising by instruction
setup: {pace: none}
pinned: true
steps:
  - pins: {db: 0x85}
  - wait: 30ms
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 1ms
  - status: {busy: false, address: 0x05}
