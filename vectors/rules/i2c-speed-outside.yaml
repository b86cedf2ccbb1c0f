name: "i2c-speed, just outside: SCL runs at 100.1kHz"
source: PCF8574 I2C timing
setup: {bus: i2c, i2c_speed: 100.1kHz}
pinned: true
violations: [i2c-speed]
steps:
  - init
  - text: A
  - expect: {screen: ["A"]}
