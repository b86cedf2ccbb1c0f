name: A 16x1 driven as one line leaves its right half empty
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {module: 16x1, bus: 4bit}
pinned: true
violations: [line-mode]
steps:
  - init
  - command: 0x20
  - text: ABCDEFGHIJKLMNOP
  - expect: {screen: ["ABCDEFGH"]}
