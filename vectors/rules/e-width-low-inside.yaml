name: "e-width, just inside: E is low for 230ns"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
steps:
  - init
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 1us
  - pins: {e: 1}
  - wait: 400ns
  - pins: {e: 0}
  - wait: 230ns
  - pins: {e: 1}
  - wait: 500ns
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
