name: A pin that changes as E falls is latched at its earlier level
source: assumed (docs/model.md), a change at the edge
setup: {bus: 8bit}
violations: [address-hold, data-hold]
steps:
  - init
  - pins: {rs: 1, db: 0x41}
  - wait: 1us
  - pins: {e: 1}
  - wait: 1us
  - pins: {e: 0, rs: 0, db: 0x01}
  - expect: {screen: ["A"]}
