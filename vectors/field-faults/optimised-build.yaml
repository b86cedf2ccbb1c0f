name: Optimised code changes the data as E falls and raises E at once, and a byte is lost
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
violations: [data-hold, e-cycle, e-width, busy]
steps:
  - init
  - pins: {rs: 1, db: 0x40}
  - wait: 100ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0, db: 0x10}
  - wait: 20ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0, db: 0x40}
  - wait: 20ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0, db: 0x20}
  - wait: 20ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0, db: 0x00}
  - wait: 20ns
  - expect: {screen: ["A"]}
