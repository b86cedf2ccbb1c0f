name: Every bit of a DDRAM address counts
source: S6A0069 datasheet, "Set DDRAM Address"
setup: {module: 40x2}
steps:
  - init
  - command: 0x81
  - status: {busy: false, address: 0x01}
  - text: "0"
  - command: 0x82
  - status: {busy: false, address: 0x02}
  - text: "1"
  - command: 0x84
  - status: {busy: false, address: 0x04}
  - text: "2"
  - command: 0x88
  - status: {busy: false, address: 0x08}
  - text: "3"
  - command: 0x90
  - status: {busy: false, address: 0x10}
  - text: "4"
  - command: 0xA0
  - status: {busy: false, address: 0x20}
  - text: "5"
  - command: 0xC0
  - status: {busy: false, address: 0x40}
  - text: "6"
  - expect: {screen: [" 01 2   3       4               5", "6"]}
