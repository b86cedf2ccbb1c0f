name: Each of two lines rotates through its own 40 places
source: S6A0069 datasheet, "2-line Display"
steps:
  - init
  - text: a
  - command: 0xA7
  - text: bc
  - command: 0xE7
  - text: d
  - command: 0x1C
  - expect: {screen: ["ba", "dc"]}
  - repeat: {times: 81, steps: [command: 0x18]}
  - expect: {screen: ["a", "c"]}
