name: The status reads while busy on the 4-bit bus, and the address moves when busy ends
source: S6A0069 datasheet, "Read Busy Flag & Address"; when the address moves is assumed
setup: {bus: 4bit, pace: none}
allow: [early-poll]
steps:
  - init
  - command: 0xD6
  - wait: 12clk
  - data: 0x41
  - status: {busy: true, address: 0x56}
  - wait: 12clk
  - status: {busy: false, address: 0x57}
