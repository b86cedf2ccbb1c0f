name: "reset-width, just inside: RESET is low for 10ms"
source: S6A0079 datasheet, "Reset Timing"
setup: {module: 24x4}
pinned: true
steps:
  - init
  - text: A
  - reset: 10ms
  - status: {busy: false, address: 0x00}
