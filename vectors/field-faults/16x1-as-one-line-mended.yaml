name: "Mended: a 16x1 driven as two lines of eight"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {module: 16x1, bus: 4bit}
pinned: true
steps:
  - init
  - command: 0x28
  - text: ABCDEFGH
  - command: 0xC0
  - text: IJKLMNOP
  - expect: {screen: ["ABCDEFGHIJKLMNOP"]}
