name: "Mended: two strobes for each poll"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
steps:
  - init
  - data: 0x41
  - read_strobe: status
  - read_strobe: status
  - data: 0x42
  - expect: {screen: ["AB"]}
