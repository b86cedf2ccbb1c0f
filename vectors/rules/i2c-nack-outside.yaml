name: "i2c-nack, just outside: the host calls 0x26"
source: PCF8574 address table
setup: {bus: i2c, host_address: 0x26}
pinned: true
violations: [i2c-nack]
steps:
  - init
  - text: A
  - expect: {screen: [""]}
