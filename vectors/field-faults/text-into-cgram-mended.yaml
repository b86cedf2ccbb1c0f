name: "Mended: a DDRAM address after the glyph"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
steps:
  - init
  - data: 0x01
  - command: 0x48
  - data: [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]
  - command: 0x81
  - text: Hi
  - expect:
      screen: ["▒Hi"]
