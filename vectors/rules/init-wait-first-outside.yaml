name: "init-wait, just outside: 4099.999 µs after the first function set"
source: HD44780U, initialising by instruction
setup: {chip: hd44780u, pace: none}
pinned: true
violations: [init-wait]
steps:
  - wait: 15ms
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - command: 0x30
  - wait: 4099719ns
  - command: 0x30
  - wait: 100us
  - command: 0x30
  - wait: 1ms
  - status: {busy: false, address: 0x00}
