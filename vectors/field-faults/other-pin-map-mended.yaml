name: "Mended: the host sends the MJKDZ pin map"
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c, pin_map: mjkdz, host_pin_map: mjkdz}
pinned: true
steps:
  - init
  - text: Hello
  - expect: {screen: ["Hello"]}
