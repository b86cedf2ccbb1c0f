name: A glass for 4.5 V is blank on 3.3 V, though every dot is driven
source: "arithmetic: 0.3162 x 3.3 V is 1.04 V, where a dot is 0.1 % dark"
setup: {module: 16x2, vdd: 3.3V, v0: 0V}
pinned: true
steps:
  - init
  - text: Hi
  - expect: {screen: [Hi], contrast: 1..1.01}
