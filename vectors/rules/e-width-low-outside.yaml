name: "e-width, just outside: E is low for 229ns"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [e-width]
steps:
  - init
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 1us
  - pins: {e: 1}
  - wait: 400ns
  - pins: {e: 0}
  - wait: 229ns
  - pins: {e: 1}
  - wait: 500ns
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
