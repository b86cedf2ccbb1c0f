name: Clear restores increment and leaves S alone
source: S6A0069 datasheet, "Clear Display"; HD44780U for S
steps:
  - init
  - command: [0x05, 0x01, 0x84]
  - text: ab
  - status: {busy: false, address: 0x06}
  # Written at 04 and 05, and shifted left twice.
  - expect: {screen: ["  ab"]}
