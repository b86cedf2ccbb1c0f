name: The host sends the common pin map to an MJKDZ backpack, and no text shows
source: a public bug report, reduced to a bus sequence and not re-run on hardware
setup: {bus: i2c, pin_map: mjkdz, host_pin_map: common}
pinned: true
allow: [address-hold, address-setup]
steps:
  - init
  - text: Hello
  - expect: {screen: ["", ""]}
