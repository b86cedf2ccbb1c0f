name: A PCF8574 with pads 101 answers at 0x25
source: PCF8574 address table
setup: {bus: i2c, expander: pcf8574, pads: 0b101, host_address: 0x25}
steps:
  - init
  - text: here
  - expect: {screen: ["here"]}
