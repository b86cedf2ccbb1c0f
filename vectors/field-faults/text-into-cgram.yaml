name: Text straight after a glyph goes into CGRAM, so nothing prints and the next glyph is junk
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
violations: [cgram-text]
steps:
  - init
  - data: 0x02
  - command: 0x48
  - data: [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]
  - text: Hi
  - expect:
      screen: [▒]
      dots: {row: 0, column: 0, pattern: [".#...", ".#..#", ".....", ".....", ".....", ".....", ".....", "....."]}
