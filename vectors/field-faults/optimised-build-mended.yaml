name: "Mended: delays that the optimiser keeps"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: 4bit}
pinned: true
steps:
  - init
  - pins: {rs: 1, db: 0x40}
  - wait: 100ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0}
  - wait: 20ns
  - pins: {db: 0x10}
  - wait: 250ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0}
  - wait: 20ns
  - pins: {db: 0x40}
  - wait: 43us
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0}
  - wait: 20ns
  - pins: {db: 0x20}
  - wait: 250ns
  - pins: {e: 1}
  - wait: 250ns
  - pins: {e: 0}
  - wait: 20ns
  - pins: {db: 0x00}
  - wait: 43us
  - expect: {screen: ["AB"]}
