name: "reset-wait, just inside: a write 10.001 ms after RESET"
source: assumed (docs/model.md), S6A0079 RESET
setup: {module: 24x4, pace: none}
pinned: true
steps:
  - init
  - reset: 10ms
  - wait: 10.001ms
  - command: 0x38
