name: "Mended: 2.2 ms after Clear"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {fosc: 190kHz, bus: 4bit, pace: none}
pinned: true
steps:
  - init
  - command: 0x01
  - wait: 2.2ms
  - data: 0x41
  - wait: 1ms
  - data: 0x32
  - expect: {screen: ["A2"]}
