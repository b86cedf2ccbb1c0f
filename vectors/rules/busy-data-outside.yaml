name: "busy, just outside: a write 42.999 µs after a data write"
source: S6A0069 datasheet, "Instruction Description"
setup: {pace: none}
pinned: true
violations: [busy]
steps:
  - init
  - data: 0x41
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - wait: 42719ns
  - data: 0x41
  - expect: {screen: ["AA"]}
