name: A PCF8574A with pads 010 answers at 0x3A
source: PCF8574A address table
setup: {bus: i2c, expander: pcf8574a, pads: 0b010, host_address: 0x3A}
steps:
  - init
  - text: here
  - expect: {screen: ["here"]}
