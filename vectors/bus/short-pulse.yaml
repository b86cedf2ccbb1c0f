name: A 230 ns pulse is caught in every phase of the oscillator
source: S6A0069 datasheet, "AC Characteristics"
setup: {bus: 8bit}
pinned: true
steps:
  - init
  - pins: {rs: 1, db: 0x2A}
  - repeat:
      times: 16
      steps: [wait: 12.07clk, pins: {e: 1}, wait: 230ns, pins: {e: 0}]
  - expect: {screen: ["****************"]}
