name: 1/11 duty, B-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/4 bias
setup: {module: 8x1-5x11, waveform: b}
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
        com1: [V5, V5, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, VDD, VDD, V4, V4]
        com11: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V5, V5, V4, V4, V4, V4]
        seg1: [VDD, VDD, V2, V2, V2, V2, V2, V2, V2, V2, VDD, VDD, VDD, VDD, V2, V2, V2, V2, V2, V2,
               V2, V2, V5, V5, V3, V3]
