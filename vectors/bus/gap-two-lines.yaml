name: With two lines, 28-3F act as 40-57 and 68-7F as 00-17
source: sigrok-dumps, hd44780-reset-init-hello.sr, for 28; the rest is assumed
setup: {module: 24x2}
violations: [bad-address]
steps:
  - init
  - command: 0xA8
  - text: a
  - command: 0xBF
  - text: b
  - command: 0xE8
  - text: c
  - command: 0xFF
  - text: d
  - expect: {screen: ["c                      d", "a                      b"]}
