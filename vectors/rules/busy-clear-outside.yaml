name: "busy, just outside: a write 1529.999 µs after Clear"
source: S6A0069 datasheet, "Instruction Description"
setup: {pace: none}
pinned: true
violations: [busy]
steps:
  - init
  - command: 0x01
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - wait: 1529719ns
  - data: 0x41
  - expect: {screen: ["A"]}
