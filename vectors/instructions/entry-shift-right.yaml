name: S=1 with decrement shifts the display right at each write
source: S6A0069 datasheet, "Entry Mode Set"
steps:
  - init
  - command: [0x05, 0x88]
  - text: abc
  - expect: {screen: ["         cba"]}
