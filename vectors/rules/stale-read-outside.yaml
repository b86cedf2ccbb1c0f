name: "stale-read, just outside: a read after a write and a display shift"
source: S6A0069 datasheet, "Read Data from RAM"
setup: {module: 16x2}
pinned: true
violations: [stale-read]
steps:
  - init
  - command: 0x80
  - text: A
  - command: 0x18
  - read: any
  - status: {busy: false}
