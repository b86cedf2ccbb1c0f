name: A slow module outlasts a 2 ms wait after Clear, and the first character is missing
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {fosc: 190kHz, bus: 4bit, pace: none}
pinned: true
violations: [busy]
steps:
  - init
  - command: 0x01
  - wait: 2ms
  - data: 0x41
  - wait: 1ms
  - data: 0x32
  - expect: {screen: ["2"]}
