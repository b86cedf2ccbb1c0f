name: The ST7032 takes whole bytes on its SPI port
source: ST7032 p.7 and 45
setup: {module: aqm1602, bus: spi}
pinned: true
steps:
  - init
  - text: SPI
  - command: [0x28, 0xC0]
  - text: DL clear
  - expect: {screen: [SPI, DL clear]}
