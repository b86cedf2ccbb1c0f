name: "i2c-speed, just inside: SCL runs at 100kHz"
source: PCF8574 I2C timing
setup: {bus: i2c, i2c_speed: 100kHz}
pinned: true
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
