name: With four lines of 24 the address runs on from each line to the next
source: S6A0079 datasheet, Figure 3; the wraps are assumed
setup: {module: 24x4}
pinned: true
steps:
  - init
  - command: 0x97
  - text: "0"
  - status: {busy: false, address: 0x20}
  - command: 0x10
  - status: {busy: false, address: 0x17}
  - command: 0xB7
  - text: "1"
  - status: {busy: false, address: 0x40}
  - command: 0x10
  - status: {busy: false, address: 0x37}
  - command: 0xD7
  - text: "2"
  - status: {busy: false, address: 0x60}
  - command: 0x10
  - status: {busy: false, address: 0x57}
  - command: 0xF7
  - text: "3"
  - status: {busy: false, address: 0x00}
  - command: 0x10
  - status: {busy: false, address: 0x77}
  - expect: {screen: ["                       0", "                       1", "                       2", "                       3"]}
