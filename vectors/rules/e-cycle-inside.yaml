name: "e-cycle, just inside: E rises again after 500 ns"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
steps:
  - init
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 1us
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0}
  - wait: 250ns
  - pins: {e: 1}
  - wait: 500ns
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
