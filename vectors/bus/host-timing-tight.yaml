name: Each line need only be right within its setup and hold time, and DB3-0 not at all on a 4-bit bus
source: S6A0069 p.29, 33 and 34
setup: {bus: 4bit, host_timing: tight}
steps:
  - init
  - text: Hi
  - command: 0x80
  - read: [0x48, 0x69]
  - status: {busy: false, address: 0x02}
  - expect: {screen: [Hi, ""]}
