name: "reset-wait, just outside: a write 9.999 ms after RESET"
source: assumed (docs/model.md), S6A0079 RESET
setup: {module: 24x4, pace: none}
pinned: true
violations: [reset-wait]
steps:
  - init
  - reset: 10ms
  - wait: 9.999ms
  - command: 0x38
