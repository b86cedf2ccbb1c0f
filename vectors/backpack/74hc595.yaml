name: A 74HC595 on SPI
source: 74HC595 p.1-3
setup: {expander: 74hc595}
pinned: true
steps:
  - init
  - text: shifted
  - expect: {screen: [shifted], backlight: true}
  - backlight: off
  - expect: {screen: [shifted], backlight: false}
