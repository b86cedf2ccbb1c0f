name: 1/33 duty, A-type, over more than a frame
source: S6A0079 datasheet, "Frame Frequency"; RMS by arithmetic for 1/6.7 bias
setup: {module: 24x4, waveform: a}
pinned: [module, waveform, rom]
steps:
  - init
  - text: Z
  - expect:
      frame_rate: 68.182Hz
      line_clocks: 120
      rms: {on: 0.2278, off: 0.1911}
      dc: 0
      levels:
        com1: [V5, VDD, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V5, VDD, V1, V4]
        com33: [V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4,
               V1, V4, V1, V4, V5, VDD, V1, V4, V1, V4]
        seg1: [VDD, V5, V2, V3, V2, V3, V2, V3, V2, V3, VDD, V5, VDD, V5, V2, V3, V2, V3, V2, V3,
               V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3,
               V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3, V2, V3,
               V2, V3, V2, V3, V2, V3, VDD, V5, V2, V3]
