name: With two lines of 48 the address runs 2F-40 and 6F-00
source: S6A0079 datasheet, Figure 2; the wraps are assumed
setup: {module: 48x2}
pinned: true
violations: [bad-address]
steps:
  - init
  - command: 0xAF
  - text: ab
  - command: 0xEF
  - text: cd
  - status: {busy: false, address: 0x01}
  - expect: {screen: ["d                                              a", "b                                              c"]}
  - command: [0xC0, 0x10]
  - status: {busy: false, address: 0x2F}
  - command: 0xB2
  - status: {busy: false, address: 0x42}
