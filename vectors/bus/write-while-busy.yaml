name: A write while busy is ignored
source: S6A0069 datasheet, "Busy Flag (BF)"
setup: {pace: none}
violations: [busy]
allow: [early-poll]
steps:
  - init
  - data: [0x41, 0x42]
  - command: 0x01
  - wait: 12clk
  - data: 0x43
  - wait: 12clk
  - status: {busy: false, address: 0x02}
  - expect: {screen: ["AC"]}
