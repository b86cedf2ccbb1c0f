# Each fault replaces `text`, which stands once in the block's file, with `becomes`.
faults:
- name: cgram-wraps-at-32
  block: address_counter
  text: "up_i ? address_o[5:0] + 6'd1 :"
  becomes: "up_i ? {1'b0, address_o[4:0] + 5'd1} :"
- name: decrement-enters-gap
  block: address_counter
  text: "(at_line_start ? gap : 7'd0)"
  becomes: "7'd0"
- name: gap-address-kept
  block: address_counter
  text: "address_d = folded(value_i, n_i);"
  becomes: "address_d = value_i;"
- name: one-line-too-short
  block: address_counter
  text: "(n_bit ? 7'h27 : 7'h4F)"
  becomes: "(n_bit ? 7'h27 : 7'h4E)"
- name: four-line-too-long
  block: address_counter
  text: "(n_bit ? 7'h17 : 7'h2F)"
  becomes: "(n_bit ? 7'h18 : 7'h2F)"
- name: home-stays-in-cgram
  block: address_counter
  text: "(in_cgram_o & ~home_i & ~set_ddram_i)"
  becomes: "(in_cgram_o & ~set_ddram_i)"
- name: function-set-leaves-gap
  block: address_counter
  text: "address_d = folded(address_o, next_n_i);"
  becomes: "address_d = address_o;"
- name: write-taken-while-busy
  block: bus_interface
  text: "accepted = status_read | ~busy;"
  becomes: "accepted = 1'b1;"
- name: status-refused-while-busy
  block: bus_interface
  text: "accepted = status_read | ~busy;"
  becomes: "accepted = ~busy;"
- name: read-nibbles-swapped
  block: bus_interface
  text: "second_q ? outgoing[3:0] : outgoing[7:4]"
  becomes: "second_q ? outgoing[7:4] : outgoing[3:0]"
- name: zero-is-an-instruction
  block: bus_interface
  text: "(instruction & incoming != 8'h00)"
  becomes: "instruction"
- name: data-sets-bus-width
  block: bus_interface
  text: "if (instruction && incoming[7:5] == 3'b001)"
  becomes: "if (incoming[7:5] == 3'b001)"
- name: ready-during-power-on
  block: bus_interface
  text: "initialising_i | (request_o ^ acknowledge_i)"
  becomes: "request_o ^ acknowledge_i"
- name: underline-on-row-7
  block: character_generator
  text: "(eleven_rows ? 4'd10 : 4'd7)"
  becomes: "(eleven_rows ? 4'd10 : 4'd6)"
- name: tall-underline-on-row-8
  block: character_generator
  text: "(eleven_rows ? 4'd10 : 4'd7)"
  becomes: "(eleven_rows ? 4'd7 : 4'd7)"
- name: glyphs-8-to-15-blank
  block: character_generator
  text: "code_i[7:4] == 4'h0"
  becomes: "code_i[7:3] == 5'h00"
- name: tall-glyph-by-low-bits
  block: character_generator
  text: "{code_i[2:1], row}"
  becomes: "{code_i[1:0], row}"
- name: icons-in-reverse
  block: character_generator
  text: "{2'b11, ~cell_i[3:0]}"
  becomes: "{2'b11, cell_i[3:0]}"
- name: display-never-off
  block: character_generator
  text: "load_i & display_i"
  becomes: "load_i"
- name: a00-dot-missing
  block: character_rom_a00
  text: "8'h26: dots_o = 50'b01100"
  becomes: "8'h26: dots_o = 50'b01000"
- name: a00-descender-missing
  block: character_rom_a00
  text: "8'hF9: dots_o = 50'b00000_00000_10001_10001_10001_10001_01111_00001_00001_01110"
  becomes: "8'hF9: dots_o = 50'b00000_00000_10001_10001_10001_10001_01111_00001_00001_00000"
- name: a02-letter-missing
  block: character_rom_a02
  text: "8'hE9:"
  becomes: "8'h00:"
- name: frame-of-17-lines
  block: common_scanner
  text: "n_q ? 6'd15 :"
  becomes: "n_q ? 6'd16 :"
- name: m-never-flips
  block: common_scanner
  text: "m_q ^ com1_starts"
  becomes: "m_q"
- name: m-flips-a-line-late
  block: common_scanner
  text: "line_end_i && slot_q == 6'd0"
  becomes: "line_end_i && slot_q == 6'd1"
- name: a-type-uneven
  block: common_scanner
  text: "next_cell_i < {1'b0"
  becomes: "next_cell_i <= {1'b0"
- name: tall-font-with-two-lines
  block: common_scanner
  text: "f_i & ~n_i & ~WIDE"
  becomes: "f_i & ~WIDE"
- name: wrong-lines-after-reset
  block: controller
  text: "by_chip(1,      0,"
  becomes: "by_chip(0,      0,"
- name: blink-ignores-its-bit
  block: controller
  text: "blink & (EXTENDED"
  becomes: "(EXTENDED"
- name: st7066u-ready-early
  block: controller
  text: "10800"
  becomes: "2700"
- name: clear-keeps-decrement
  block: executor
  text: "if (clear) increment_q <= 1'b1;"
  becomes: "if (1'b0) increment_q <= 1'b1;"
- name: home-sets-increment
  block: executor
  text: "if (clear) increment_q <= 1'b1;"
  becomes: "if (home_o) increment_q <= 1'b1;"
- name: home-keeps-shift
  block: executor
  text: "if (home_o) shift_o <= 7'd0;"
  becomes: "if (clear) shift_o <= 7'd0;"
- name: busy-a-clock-long
  block: executor
  text: "CROSSING_CLOCKS = 3"
  becomes: "CROSSING_CLOCKS = 2"
- name: busy-a-clock-short
  block: executor
  text: "CROSSING_CLOCKS = 3"
  becomes: "CROSSING_CLOCKS = 4"
- name: write-prefetches
  block: executor
  text: "set_ddram_o | read |"
  becomes: "set_ddram_o | read | write_o |"
- name: cgram-write-shifts
  block: executor
  text: "(write_o & entry_shift_q & ~in_cgram_i)"
  becomes: "(write_o & entry_shift_q)"
- name: shift-wraps-early
  block: executor
  text: "WIDE ? 7'd95 : 7'd79"
  becomes: "WIDE ? 7'd95 : 7'd78"
- name: driver-chain-short
  block: extension_driver
  text: "register_q[39];"
  becomes: "register_q[38];"
- name: driver-polarity-inverted
  block: extension_driver
  text: "{40{m_i}}"
  becomes: "{40{~m_i}}"
- name: commons-ignore-m
  block: level_select
  text: "selected ^ {COMS{next_m_i}}"
  becomes: "selected"
- name: segments-ignore-m
  block: level_select
  text: "{SEGS{m_o}}"
  becomes: "{SEGS{1'b0}}"
- name: line-a-clock-short
  block: oscillator_divider
  text: "cell_end_o ? 3'd0 :"
  becomes: "line_end_o ? 3'd1 : cell_end_o ? 3'd0 :"
- name: blink-too-quick
  block: oscillator_divider
  text: "BLINK_CLOCKS - 17'd1"
  becomes: "BLINK_CLOCKS - 17'd4000"
- name: shift-clock-stuck
  block: oscillator_divider
  text: "clk2_o = osc_i"
  becomes: "clk2_o = 1'b0"
- name: reset-pin-dead
  block: processor
  text: "(reset_n_i | ~powered_q | ~HAS_RESET)"
  becomes: "1'b1"
- name: ddram-a-byte-short
  block: ram
  text: "ddram_q[0:255]"
  becomes: "ddram_q[0:206]"
- name: clear-fills-with-zero
  block: ram
  text: "SPACE = 8'h20"
  becomes: "SPACE = 8'h00"
- name: cgram-five-bits-wide
  block: ram
  text: "cgram_q[cgram_place] <= cgram_data;"
  becomes: "cgram_q[cgram_place] <= cgram_data & 8'h1F;"
- name: cgram-write-hits-ddram
  block: ram
  text: "write_ddram = write_i & ~in_cgram_i"
  becomes: "write_ddram = write_i"
- name: latch-transparent
  block: segment_latch
  text: "if (latch_i) lit_o"
  becomes: "lit_o"
- name: d-a-dot-early
  block: segment_latch
  text: "d_o <= stages[SEGS-1]"
  becomes: "d_o <= stages[SEGS-2]"

# A fault in these lines that no vector catches is allowed, for this reason. Lock-step still sees it.
freedoms:
- block: common_scanner
  parts: ["{n_q, tall_q} <= {N_AFTER_RESET", "slot_q <= 6'd1;", "shown_slot_q <= 6'd0;", "m_q <= 1'b0;"]
  reason: &phase no datasheet says where the scan stands at power-on
- block: controller
  parts: [.FIRST_CELLS(, .POWER_ON_SLOT(, ".N_AFTER_RESET(N_AFTER_RESET[1])"]
  reason: *phase
- block: level_select
  parts: ["m_o <= 1'b1;", POWER_ON_SLOT]
  reason: *phase
- block: segment_latch
  parts: ["register_q <= {SEGS", "lit_o <= {SEGS", "d_o <= 1'b0;"]
  reason: *phase
- block: character_generator
  parts: ["loaded_q <= 1'b0;", "waiting_q <= 4'd0;"]
  reason: *phase
- block: oscillator_divider
  parts: ["dot_q <= 3'd1;", "dot_q - 3'd1", FIRST_CELLS, "blink_q <= 17'd2;", "blink_solid_o <= 1'b0;", "clk1_start_q <= 1'b0;", "clk1_end_q <= 1'b1;"]
  reason: *phase
- block: oscillator_divider
  parts: ["blink_turns ? 17'd1", "BLINK_CLOCKS + 17'd1", "BLINK_CLOCKS - 17'd0", "== BLINK_CLOCKS;"]
  reason: &blink the datasheets give the blink to a millisecond, not to a clock
- block: controller
  parts: ["102401", "99901"]
  reason: *blink
- block: controller
  parts: ["by_chip(40,     121,", "40,      81)"]
  reason: the S6A0079 and the ST7032 have no pad for D
- block: late_address
  parts: [half_clock_later_q, "if (data_done_i) ;", "if (rst_n_i) first_clock_q", "else ;"]
  reason: &lag the HD44780U's datasheet vouches for the address only once its lag is over
- block: controller
  parts: ["by_chip(0,      0,      0,      0,       0,       0,", "LATE_ADDRESS[1]"]
  reason: *lag
- block: bus_interface
  parts: ["{nibble, 4'hE}"]
  reason: in 4-bit mode the datasheets leave DB3 to DB0 unused
