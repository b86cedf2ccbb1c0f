name: Icon RAM starts empty, wraps round, and outlasts Clear
source: Assumed behaviour, in docs/model.md
setup: {module: 16x2-icons, bus: 8bit}
pinned: true
steps:
  - init
  - command: [0x39, 0x5E]
  - expect: {icons: []}
  - command: 0x4F
  - data: [0x01, 0x10]
  - status: {address: 1}
  - command: 0x01
  - text: a
  - expect: {screen: [a], icons: [1, 80]}
