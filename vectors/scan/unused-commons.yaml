name: At 1/8 duty COM9-16 stay on the unselected levels
source: S6A0069 datasheet, "Pin Description"; the levels are the HD44780U's
setup: {module: 8x1, waveform: a}
pinned: [module, waveform]
steps:
  - init
  - expect:
      levels:
        com9: &unselected [V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4, V1, V4]
        com16: *unselected
