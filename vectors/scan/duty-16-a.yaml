name: 1/16 duty, A-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/5 bias
setup: {module: 16x2, waveform: a}
pinned: [module, waveform, rom]
steps:
  - init
  - text: Z
  - expect:
      frame_rate: 84.375Hz
      line_clocks: 200
      rms: {on: 0.3162, off: 0.2449}
      dc: 0
      levels:
        com1: [V5, VDD, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V5, VDD, V1, V4]
        com16: [V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V5, VDD, V1, V4, V1, V4]
        seg1: [VDD, V5, V2, V3, V2, V3, V2, V3, V2, V3, VDD, V5, VDD, V5, V2, V3, V2, V3, V2, V3,
               V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, VDD, V5, V2, V3]
