name: "busy, just inside: a write 43 µs after a data write"
source: S6A0069 datasheet, "Instruction Description"
setup: {pace: none}
pinned: true
steps:
  - init
  - data: 0x41
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - wait: 42720ns
  - data: 0x41
  - expect: {screen: ["AA"]}
