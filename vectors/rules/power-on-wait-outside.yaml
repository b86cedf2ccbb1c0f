name: "power-on-wait, just outside: E rises 29.999999ms after power-on"
source: KS0066U, initialising by instruction
setup: {pace: none}
pinned: true
violations: [power-on-wait]
steps:
  - pins: {db: 0x85}
  - wait: 29.999999ms
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 1ms
  - status: {busy: false, address: 0x05}
