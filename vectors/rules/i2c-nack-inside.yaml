name: "i2c-nack, just inside: the host calls 0x27"
source: PCF8574 address table
setup: {bus: i2c, host_address: 0x27}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
