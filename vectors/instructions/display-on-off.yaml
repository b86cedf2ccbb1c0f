name: D=0 blanks the glass, cursor included, and keeps DDRAM
source: S6A0069 datasheet, "Display ON / OFF Control"
steps:
  - init
  - text: kept
  - command: 0x0B
  - expect: {screen: [""], cursor: none}
  - command: 0x0C
  - expect: {screen: ["kept"], cursor: none}
