name: The nibbles 3, 3, 3, 2 recover a chip that was left between nibbles
source: HD44780U, initialising by instruction
setup: {bus: 4bit}
steps:
  - init
  - text: old
  - nibble: 0x0
  - wait: 1ms
  - nibble: 0x3
  - wait: 4.1ms
  - nibble: 0x3
  - wait: 100us
  - nibble: 0x3
  - wait: 100us
  - nibble: 0x2
  - wait: 100us
  - command: [0x28, 0x01]
  - text: new
  - expect: {screen: ["new"]}
