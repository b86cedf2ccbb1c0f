name: The ST7032 scans at 1/17 and 1/9 duty, with the bias that BS sets
source: ST7032 p.8, 26 and 51-53; RMS from 1/b and the duty
setup: {module: aqm1602}
pinned: true
invariants: true
steps:
  - init
  - text: Z
  - expect: {line_clocks: 200, frame_rate: 158.82Hz, rms: {on: 0.3106, off: 0.2425}, dc: 0}
  - command: [0x39, 0x1C]
  - expect: {rms: {on: 0.3430, off: 0.2712}}
  - command: [0x14, 0x30]
  - expect: {screen: [Z], line_clocks: 400, frame_rate: 150Hz, rms: {on: 0.3830, off: 0.2749}, dc: 0}
  # The ninth slot is the icons' own common, and COM9 rests.
  - expect:
      levels:
        com9: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1]
        com17: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V5, V5]
