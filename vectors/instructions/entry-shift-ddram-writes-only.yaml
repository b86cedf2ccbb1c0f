name: S=1 shifts on neither a read nor a CGRAM write
source: S6A0069 datasheet, "Entry Mode Set"
steps:
  - init
  - text: abc
  - command: [0x07, 0x80]
  - read: [0x61, 0x62]
  - command: 0x40
  - data: [0x01, 0x02]
  - expect: {screen: ["abc"]}
