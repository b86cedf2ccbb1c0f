name: "Mended: rows 3 and 4 of a 16x4 start at 10 and 50"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {module: 16x4, bus: 4bit}
pinned: true
steps:
  - init
  - command: 0x90
  - data: 0x41
  - command: 0xD0
  - data: 0x42
  - expect: {screen: ["", "", "A", "B"]}
