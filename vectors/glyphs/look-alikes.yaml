name: Text finds the usual look-alikes in ROM A00
source: HD44780U datasheet, Table 4
setup: {rom: a00}
pinned: [module, rom]
steps:
  - init
  - text: 25°C µΩ
  - command: 0x82
  - read: [0xDF, 0x43, 0x20, 0xE4, 0xF4]
  - expect: {screen: ["25°C µΩ"]}
