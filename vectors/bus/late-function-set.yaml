name: A function set after text takes effect
source: assumed (docs/model.md), a late function set
setup: {bus: 8bit}
allow: [late-function-set]
steps:
  - init
  - text: top
  - command: 0xC0
  - text: low
  - command: 0x30
  - expect: {screen: ["top", ""]}
  - command: 0x38
  - expect: {screen: ["top", "low"]}
