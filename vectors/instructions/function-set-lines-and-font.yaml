name: N and F choose the duty; F counts only with N=0; DB1 and DB0 do not count
source: S6A0069 datasheet, "Function Set", and a late one is assumed to take effect
setup: {bus: 8bit}
steps:
  - init
  - command: 0x33
  - expect: {line_clocks: 400, frame_rate: 84.375Hz}
  - command: 0x34
  - expect: {line_clocks: 400, frame_rate: 61.364Hz}
  - command: 0x3C
  - expect: {line_clocks: 200, frame_rate: 84.375Hz}
  - command: 0x38
  - expect: {line_clocks: 200, frame_rate: 84.375Hz}
