name: "stale-read, just inside: a read after a write and a cursor shift"
source: S6A0069 datasheet, "Read Data from RAM"
setup: {module: 16x2}
pinned: true
steps:
  - init
  - command: 0x80
  - text: A
  - command: 0x10
  - read: any
  - status: {busy: false}
