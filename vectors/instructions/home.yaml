name: Home goes to address 0 and undoes the shift, with either value of DB0
source: S6A0069 datasheet, "Return Home"
steps:
  - init
  - text: abc
  - command: [0x1C, 0x02]
  - status: {busy: false, address: 0x00}
  - expect: {screen: ["abc"]}
  - command: [0x18, 0x45, 0x03]
  - text: X
  - expect: {screen: ["Xbc"]}
