name: 1/33 duty, B-type, over more than a frame
source: S6A0079 datasheet, "Frame Frequency"; RMS by arithmetic for 1/6.7 bias
setup: {module: 24x4, waveform: b}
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
        com1: [V5, V5, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, VDD, VDD, V4, V4]
        com33: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V5, V5, V4, V4, V4, V4]
        seg1: [VDD, VDD, V2, V2, V2, V2, V2, V2, V2, V2, VDD, VDD, VDD, VDD, V2, V2, V2, V2, V2, V2,
               V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2,
               V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2,
               V2, V2, V2, V2, V2, V2, V5, V5, V3, V3]
