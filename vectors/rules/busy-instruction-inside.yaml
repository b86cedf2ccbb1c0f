name: "busy, just inside: a write 39 µs after an instruction"
source: S6A0069 datasheet, "Instruction Description"
setup: {pace: none}
pinned: true
steps:
  - init
  - command: 0x80
  # A strobe adds 280 ns, so this is the time from fall to fall less that.
  - wait: 38720ns
  - data: 0x41
  - expect: {screen: ["A"]}
