name: "bus-contention, just outside: the host lets go of the data lines 1ns after E rises"
source: S6A0069 datasheet, "Interface with MPU"
setup: {pace: none}
pinned: true
violations: [bus-contention]
steps:
  - init
  - pins: {rw: 1, db: 0x00}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1ns
  - pins: {db: z}
  - wait: 1us
  - pins: {e: 0}
  - wait: 1us
  - status: {busy: false, address: 0x00}
