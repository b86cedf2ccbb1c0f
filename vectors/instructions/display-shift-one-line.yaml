name: One line rotates through 80 places
source: S6A0069 datasheet, "1-line Display"
setup: {module: 8x1}
steps:
  - init
  - text: a
  - command: 0xA8
  - text: m
  - command: 0xCF
  - text: z
  - command: 0x1C
  - expect: {screen: ["za"]}
  - repeat: {times: 41, steps: [command: 0x18]}
  - expect: {screen: ["m"]}
