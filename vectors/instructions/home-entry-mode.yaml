name: Home leaves decrement alone
source: S6A0069 datasheet, "Return Home"
steps:
  - init
  - command: [0x04, 0x02, 0x83]
  - text: abc
  - status: {busy: false, address: 0x00}
  - expect: {screen: [" cba"]}
