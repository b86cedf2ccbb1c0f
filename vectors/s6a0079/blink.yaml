name: The S6A0079 blinks every 370 ms
source: S6A0079 datasheet, "Display ON/OFF Control"
setup: {module: 24x4}
pinned: true
steps:
  - init
  - command: [0x0D, 0xE5]
  - expect: {cursor: {row: 3, column: 5}, blink: 370ms}
