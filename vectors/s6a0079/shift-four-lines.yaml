name: Each line of 24 rotates on its own
source: S6A0079 datasheet, Figure 3
setup: {module: 24x4}
pinned: true
steps:
  - init
  - text: a
  - command: 0xF7
  - text: b
  - command: 0x1C
  - expect: {screen: [" a", "", "", "b"]}
  - repeat: {times: 98, steps: [command: 0x18]}
  - expect: {screen: ["                       a", "", "", "                      b"]}
