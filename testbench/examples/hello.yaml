# A start-up and a greeting, with every wait as long as the datasheet asks.
steps:
  - init
  - text: Hello
  - expect: {screen: [Hello]}
