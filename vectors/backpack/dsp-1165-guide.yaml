name: The example in the DSP-1165 user guide
source: DSP-1165 user guide, example sketch
setup: {module: dsp-1165, host_address: 0x3F}
steps:
  - init
  - repeat:
      times: 3
      steps: [backlight: on, wait: 250ms, expect: {backlight: on}, backlight: off, wait: 250ms, expect: {backlight: off}]
  - backlight: on
  - command: 0x83
  - text: Hello, world!
  - wait: 1s
  - command: 0xC2
  - text: "From Handsontec "
  - wait: 1s
  - command: 0x94
  - text: 20 by 4 Line Display
  - command: 0xD4
  - wait: 2s
  - text: " www.handsontec.com "
  - expect: {screen: ["   Hello, world!", "  From Handsontec", "20 by 4 Line Display", " www.handsontec.com"]}
  - wait: 8s
  - command: 0x80
  - text: Start Serial Monitor
  - command: 0xC0
  - text: Type char to display
  - expect:
      backlight: on
      screen: [Start Serial Monitor, Type char to display, 20 by 4 Line Display, " www.handsontec.com"]
