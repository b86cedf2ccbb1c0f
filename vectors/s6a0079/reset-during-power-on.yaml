name: RESET is ignored during the power-on reset
source: S6A0079 datasheet, "Initializing by Hardware Reset Input"
setup: {module: 24x4}
pinned: true
violations: [reset-width, power-on-wait]
steps:
  - wait: 1ms
  - pins: {reset: 0}
  - wait: 8ms
  - pins: {reset: 1}
  - wait: 1.1ms
  - status: {busy: false, address: 0x00}
