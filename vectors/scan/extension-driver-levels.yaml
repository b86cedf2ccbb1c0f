name: The last extension driver puts out the same levels as the controller
source: S6A0065 and HD44100 output tables
setup: {module: 40x2, waveform: a}
pinned: [module, waveform, rom]
steps:
  - init
  - command: 0xA7
  - text: Z
  - expect:
      dc: 0
      levels: {seg196: [VDD, V5, V2, V3], seg200: [VDD, V5, VDD, V5, V2, V3]}
