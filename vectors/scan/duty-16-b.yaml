name: 1/16 duty, B-type, over more than a frame
source: S6A0069 datasheet, "Frame Frequency"; RMS by arithmetic for 1/5 bias
setup: {module: 16x2, waveform: b}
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
        com1: [V5, V5, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, VDD, VDD, V4, V4]
        com16: [V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V1,
               V1, V1, V1, V1, V1, V1, V1, V1, V1, V1, V5, V5, V4, V4, V4, V4]
        seg1: [VDD, VDD, V2, V2, V2, V2, V2, V2, V2, V2, VDD, VDD, VDD, VDD, V2, V2, V2, V2, V2, V2,
               V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V5, V5, V3, V3]
