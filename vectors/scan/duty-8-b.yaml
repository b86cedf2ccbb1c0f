name: 1/8 duty, B-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/4 bias
setup: {module: 8x1, waveform: b}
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
        com1: [V5, V5, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, VDD, VDD, V4, V4]
        com8: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V5, V5, V4, V4, V4, V4]
        seg1: [VDD, VDD, V2, V2, V2, V2, V2, V2, V2, V2, VDD, VDD, VDD, VDD, V2, V2, V5, V5, V3, V3]
