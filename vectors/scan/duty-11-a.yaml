name: 1/11 duty, A-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/4 bias
setup: {module: 8x1-5x11, waveform: a}
pinned: [module, waveform, rom]
steps:
  - init
  - text: Z
  - expect:
      frame_rate: 61.364Hz
      line_clocks: 400
      rms: {on: 0.3844, off: 0.2820}
      dc: 0
      levels:
        com1: [V5, VDD, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V5, VDD, V1, V4]
        com11: [V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V5, VDD, V1, V4, V1, V4]
        seg1: [VDD, V5, V2, V3, V2, V3, V2, V3, V2, V3, VDD, V5, VDD, V5, V2, V3, V2, V3, V2, V3,
               V2, V3, VDD, V5, V2, V3]
