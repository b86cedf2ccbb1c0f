name: "early-poll, just outside: the flag is read 79.999 µs after a write"
source: ST7066U datasheet (v2.2), p.9
setup: {chip: st7066u, pace: none}
pinned: true
violations: [early-poll]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
  - wait: 1us
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 78.999us
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0}
