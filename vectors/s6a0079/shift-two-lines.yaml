name: A line of 48 rotates across its two groups of commons
source: S6A0079 datasheet, Figure 2
setup: {module: 48x2}
pinned: true
steps:
  - init
  - text: a
  - command: 0x98
  - text: b
  - command: [0x18]
  - expect: {screen: ["                       b                       a"]}
  - command: [0x1C, 0x1C]
  - expect: {screen: [" a                       b"]}
