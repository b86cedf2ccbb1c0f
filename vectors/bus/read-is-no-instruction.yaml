name: What is on the data lines during a read is not an instruction
source: S6A0069 datasheet, Table 1
setup: {bus: 8bit}
violations: [bus-contention]
allow: [early-poll]
steps:
  - init
  - text: a
  - command: 0x81
  - pins: {rs: 0, rw: 1, db: 0x20}
  - &pulse {repeat: {times: 1, steps: [wait: 1us, pins: {e: 1}, wait: 1us, pins: {e: 0}, wait: 420clk]}}
  - pins: {rs: 0, rw: 1, db: 0x01}
  - *pulse
  - pins: {rs: 1, rw: 1, db: 0x20}
  - *pulse
  - pins: {rs: 1, rw: 1, db: 0x01}
  - *pulse
  - text: b
  - expect: {screen: ["a  b"]}
