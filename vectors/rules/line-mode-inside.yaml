name: "line-mode, just inside: text at 1/11 duty on glass for 1/11"
source: S6A0069 datasheet, "Function Set"
setup: {module: 8x1-5x11}
pinned: true
steps:
  - init
  - command: 0x34
  - text: A
  - expect: {screen: ["A"]}
