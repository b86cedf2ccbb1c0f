name: A 16x2 at its own VLCD has nearly all of its contrast
source: "arithmetic: 99.6 % and 0.8 % dark, on a glass of contrast 7"
setup: {module: 16x2, vlcd: 4.5V}
pinned: true
steps:
  - init
  - text: Hi
  - expect: {contrast: 6.7..6.9}
