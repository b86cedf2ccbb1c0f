name: With the display off the scan goes on, and every segment is off
source: assumed (docs/model.md), display off
setup: {waveform: b}
pinned: [module, waveform]
steps:
  - init
  - text: HH
  - command: 0x08
  - expect:
      frame_rate: 84.375Hz
      rms: {off: 0.2449}
      levels: {com1: [V5, V5, V1, V1], seg1: [V2, V2, V2, V2]}
