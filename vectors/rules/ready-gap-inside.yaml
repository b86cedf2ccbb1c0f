name: "ready-gap, just inside: a write 1.852 µs after busy can have fallen"
source: S6A0069 datasheet, "Instruction Description", the note on 1/2 fosc
setup: {pace: none}
pinned: true
steps:
  - init
  - command: 0x80
  # The flag is read as the ten clocks end, at 37.038 µs. Half a clock is 1.852 µs.
  - wait: 36758ns
  - status: {busy: false}
  - wait: 1571ns
  - data: 0x41
  - expect: {screen: ["A"]}
