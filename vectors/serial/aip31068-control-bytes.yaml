name: The control byte chooses the register, and Co how many bytes follow
source: AiP31068L p.11 and 20
setup: {module: grove-16x2}
pinned: true
steps:
  - wait: 15ms
  # DL is clear, as public drivers send it.
  - i2c: [0x80, 0x28, 0x80, 0x0C]
  - i2c: [0x00, 0x06, 0x01]
  - wait: 2ms
  - i2c: [0xC0, 0x41, 0x80, 0xC0, 0x40, 0x42, 0x80, 0x43]
  # Had the stream ended, 0x80 would have been a control byte. As data it is a blank.
  - expect: {screen: [A, B C]}
  - i2c: [0x80, 0x81, 0x40, 0x44]
  - expect: {screen: [AD, B C]}
