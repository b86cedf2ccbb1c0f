name: A host that polls on the 8-bit bus loses nothing
source: S6A0069 datasheet, "Interface with MPU"
setup: {bus: 8bit, pace: poll}
steps:
  - init
  - text: old
  - command: 0x01
  - text: polled
  - command: 0x80
  - read: [0x70, 0x6F]
  - expect: {screen: ["polled"]}
