name: The AQM0802's own start-up gives its glass 4.49 V
source: "The leaflet's bytes; ST7032 p.42: 2 x 3.3 V x (32 + 36) / 100"
setup: {module: aqm0802}
pinned: true
steps:
  - wait: 40ms
  - i2c: [0x00, 0x38, 0x39, 0x14, 0x70, 0x56, 0x6C]
  - wait: 200ms
  - i2c: [0x00, 0x38, 0x0C, 0x01]
  - wait: 1.1ms
  - i2c: [0x40, 0x48, 0x69]
  - expect: {screen: [Hi], contrast: 4, line_clocks: 200, frame_rate: 158.82Hz}
  # C = 0 gives 2.38 V, at which nothing shows.
  - i2c: [0x00, 0x39, 0x54]
  - expect: {contrast: 1..1.01}
