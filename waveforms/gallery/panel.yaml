name: the panel that the README shows
setup: {module: 20x2}
steps:
  - init
  - text: "comseg: pins to dots"
  - command: 0xC0
  - text: "1/16 duty, 84.4 Hz"
  - command: 0x0E
