name: With no wait after the switch to 4 bits the function set is lost, and one line shows
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 8bit, pace: none}
pinned: true
violations: [busy, line-mode]
steps:
  # DB0-3 are grounded, so the switch to 4 bits also sets N=0.
  - wait: 50ms
  - command: 0x30
  - wait: 5ms
  - command: 0x30
  - wait: 1ms
  - command: 0x30
  - wait: 1ms
  - command: 0x20
  - nibble: 0x2
  - nibble: 0x8
  - wait: 100us
  - nibble: 0x0
  - nibble: 0xC
  - wait: 100us
  - data_nibble: 0x4
  - data_nibble: 0x1
  - wait: 100us
  - nibble: 0xC
  - nibble: 0x0
  - wait: 100us
  - data_nibble: 0x4
  - data_nibble: 0x2
  - expect: {screen: ["A", ""]}
