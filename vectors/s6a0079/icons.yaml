name: CGRAM from 3F down holds the icons, which SEG81-120 repeat
source: S6A0079 datasheet, Table 5; the repeat and the slot are assumed
setup: {module: 24x4}
pinned: true
steps:
  - init
  - command: 0x7E
  - data: [0b00110, 0b10001]
  - command: 0x70
  - data: 0b00001
  - expect:
      icons: [1, 5, 8, 9, 80]
      levels:
        seg81: [V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2,
                V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2,
                V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, V2, VDD, VDD]
  - command: 0x08
  - expect: {icons: []}
