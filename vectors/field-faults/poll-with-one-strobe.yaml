name: Busy is polled with one strobe in 4-bit mode, and the next character never shows
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
violations: [split-byte, busy]
steps:
  - init
  - data: 0x41
  - read_strobe: status
  # The first nibble of 42 completes a byte, 44, and the second finds the chip busy.
  - data: 0x42
  - expect: {screen: ["AD"]}
