name: F2 to F0 scale the oscillator, and the busy times with it
source: "ST7032 p.26: 347, 122 and 183 Hz at 3 V, as ratios, on the 158.82 Hz of p.51"
setup: {module: aqm1602}
pinned: true
steps:
  - init
  - command: [0x39, 0x17]
  - text: a
  - expect: {line_clocks: 200, frame_rate: 301.16Hz}
  - command: 0x10
  - text: b
  - expect: {screen: [ab], frame_rate: 105.88Hz}
  - reset: 100us
  - init
  - expect: {screen: [""], frame_rate: 158.82Hz}
