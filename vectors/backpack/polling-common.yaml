name: Busy polling and data reads work through the common pin map
source: "PCF8574 behaviour: quasi-bidirectional port"
setup: {bus: i2c, pin_map: common, pace: poll}
steps:
  - init
  - text: old
  - command: 0x01
  - text: new
  - command: 0x81
  - read: [0x65, 0x77]
  - expect: {screen: ["new"]}
