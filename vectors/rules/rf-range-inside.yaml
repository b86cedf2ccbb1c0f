name: "rf-range, just inside: 225 kΩ gives 125.08 kHz"
source: "arithmetic: 270 kHz x (Rf / 91 kΩ) to the power -0.85, against 125 kHz"
setup: {rf: 225k}
pinned: true
steps:
  - init
  - expect: {frame_rate: 39.088Hz}
