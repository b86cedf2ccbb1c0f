name: 1/8 duty, A-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/4 bias
setup: {module: 8x1, waveform: a}
pinned: [module, waveform, rom]
steps:
  - init
  - text: Z
  - expect:
      frame_rate: 84.375Hz
      line_clocks: 400
      rms: {on: 0.4239, off: 0.2932}
      dc: 0
      levels:
        com1: [V5, VDD, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V5, VDD, V1, V4]
        com8: [V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V5, VDD, V1, V4, V1, V4]
        seg1: [VDD, V5, V2, V3, V2, V3, V2, V3, V2, V3, VDD, V5, VDD, V5, V2, V3, VDD, V5, V2, V3]
