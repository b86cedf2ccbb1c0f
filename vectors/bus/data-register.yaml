name: The data register is loaded by an address, a cursor shift and a read, and not by a write
source: S6A0069 datasheet, "Read Data from RAM"
violations: [stale-read]
steps:
  - init
  - text: abcdef
  - command: 0x81
  - read: [0x62, 0x63]
  - command: 0x14
  - read: 0x65
  - command: 0x80
  - text: XY
  # The byte that the address set fetched, though the counter has moved on twice.
  - read: 0x61
  - read: 0x64
