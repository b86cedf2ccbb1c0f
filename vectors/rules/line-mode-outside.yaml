name: "line-mode, just outside: text at 1/8 duty on glass for 1/11"
source: S6A0069 datasheet, "Function Set"
setup: {module: 8x1-5x11}
pinned: true
violations: [line-mode]
steps:
  - init
  - command: 0x30
  - text: A
  - expect: {screen: ["A"]}
