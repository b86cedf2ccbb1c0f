name: "reset-width, just outside: RESET is low for 9.999999ms"
source: S6A0079 datasheet, "Reset Timing"
setup: {module: 24x4}
pinned: true
violations: [reset-width]
steps:
  - init
  - text: A
  - reset: 9.999999ms
  - status: {busy: false, address: 0x00}
