name: RESET restores every setting, from the opposite of each
source: S6A0079 datasheet, "Initializing by Hardware Reset Input"
setup: {module: 48x2, bus: 8bit}
pinned: true
steps:
  - wait: 60ms
  - command: [0x38, 0x0F, 0x07]
  - repeat: {times: 95, steps: [text: x]}
  - command: [0x05, 0x55, 0x28]
  - nibble: 0x8
  - reset: 10ms
  - status: {busy: false, address: 0x00}
  - text: ab
  - status: {busy: false, address: 0x02}
  - expect: {screen: [""]}
  - command: [0x0C, 0xC1]
  - text: c
  - expect: {screen: [ab, " c"], cursor: none}
  # Again, with DDRAM cleared once more in between, and in the middle of a write.
  - command: 0x01
  - text: old
  - pins: {rs: 1, rw: 0, db: 0x41}
  - repeat: {times: 1, steps: [wait: 1us, pins: {e: 1}, wait: 1us, pins: {e: 0}, wait: 1clk]}
  - reset: 10ms
  - command: 0x0C
  - status: {busy: false, address: 0x00}
  - expect: {screen: [""]}
