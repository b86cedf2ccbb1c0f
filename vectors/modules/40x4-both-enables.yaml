name: Both halves of a 40x4 take a write together, and are busy apart
source: FNX404A module sheet
setup: {module: 40x4}
steps:
  - init
  - controller: both
  - text: twin
  - controller: 2
  - text: s
  - status: {busy: false, address: 0x05}
  - controller: 1
  - status: {busy: false, address: 0x04}
  - expect: {screen: ["twin", "", "twins", ""]}
