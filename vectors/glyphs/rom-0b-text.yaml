name: Text finds the letters and signs of ROM 0B
source: ST7066U datasheet (v2.2), p.14; the Unicode characters are model-labelled
setup: {module: 20x2, rom: 0b}
pinned: [module, rom]
steps:
  - init
  - text: "Größe ±5°C µΩ² \\~→"
  - command: 0x80
  - read: [0x47, 0x72, 0x94, 0xE0, 0x65, 0x20, 0x10, 0x35, 0xB2, 0x43, 0x20, 0xEA, 0xDE, 0x1E, 0x20, 0x5C, 0x7E, 0xC7]
  - expect: {screen: ["Größe ±5°C µΩ² \\~→"]}
