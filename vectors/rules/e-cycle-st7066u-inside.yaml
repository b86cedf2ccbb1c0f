name: "e-cycle, just inside: E rises again after 1200 ns on an ST7066U"
source: ST7066U AC characteristics
setup: {chip: st7066u}
pinned: true
allow: [early-poll]
steps:
  - init
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 1us
  - pins: {e: 1}
  - wait: 600ns
  - pins: {e: 0}
  - wait: 600ns
  - pins: {e: 1}
  - wait: 500ns
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
