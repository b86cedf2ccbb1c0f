name: "read-delay, just inside: the host reads 120ns after E rises"
source: S6A0069 datasheet, "AC Characteristics"
setup: {pace: none}
pinned: true
violations: [e-width]
steps:
  - init
  - pins: {rs: 0, rw: 1, db: z}
  - wait: 1us
  # The host reads as it lowers E, so a read this early is a short pulse too.
  - pins: {e: 1}
  - wait: 120ns
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
