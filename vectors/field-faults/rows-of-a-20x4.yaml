name: The row addresses of a 20x4 start rows 3 and 4 of a 16x4 in the fifth column
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {module: 16x4, bus: 4bit}
pinned: true
steps:
  - init
  - command: 0x94
  - data: 0x41
  - command: 0xD4
  - data: 0x42
  - expect: {screen: ["", "", "    A", "    B"]}
