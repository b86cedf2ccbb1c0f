name: "init-wait, just inside: 4100 µs after the first function set"
source: HD44780U, initialising by instruction
setup: {chip: hd44780u, pace: none}
pinned: true
steps:
  - wait: 15ms
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - command: 0x30
  - wait: 4099720ns
  - command: 0x30
  - wait: 100us
  - command: 0x30
  - wait: 1ms
  - status: {busy: false, address: 0x00}
