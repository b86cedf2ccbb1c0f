name: A PCF8574 with pads 000 answers at 0x20
source: PCF8574 address table
setup: {bus: i2c, expander: pcf8574, pads: 0b000, host_address: 0x20}
steps:
  - init
  - text: here
  - expect: {screen: ["here"]}
