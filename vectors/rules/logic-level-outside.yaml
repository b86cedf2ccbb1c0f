name: A 3.3 V host on a 5 V ST7066U
source: "ST7066U p.35: VIH is 0.7 VCC"
setup: {chip: st7066u, host_vdd: 3.3V}
pinned: true
violations: [logic-level]
steps:
  - init
