name: "rf-range, just outside: 226 kΩ gives 124.61 kHz"
source: "arithmetic: 270 kHz x (Rf / 91 kΩ) to the power -0.85, against 125 kHz"
setup: {rf: 226k}
pinned: true
violations: [rf-range]
steps:
  - init
  - expect: {frame_rate: 38.941Hz}
