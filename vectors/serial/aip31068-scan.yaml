name: The AiP31068 starts with one line, and scans as its sheet says
source: AiP31068L p.18-19
setup: {module: grove-16x2}
pinned: true
steps:
  - wait: 15ms
  - command: 0x0C
  - expect: {line_clocks: 400, frame_rate: 84.375Hz}
  - command: 0x34
  - expect: {line_clocks: 400, frame_rate: 61.364Hz}
  - command: 0x38
  - text: AiP
  - expect: {screen: [AiP], line_clocks: 200, frame_rate: 84.375Hz, dc: 0}
