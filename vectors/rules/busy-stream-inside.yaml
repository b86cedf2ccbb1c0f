name: Text streamed at 200 kHz is taken
source: "AiP31068L p.18: a byte takes nine periods of SCL, and a write 43 us"
setup: {module: grove-16x2, i2c_speed: 200kHz}
pinned: true
steps:
  - init
  - i2c: [0x40, 0x61, 0x62, 0x63]
  - expect: {screen: [abc]}
