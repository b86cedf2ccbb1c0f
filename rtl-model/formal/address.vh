// The status never shows an address in a gap of the map that the host has chosen.

`include "bus_monitor.vh"

// Two nibbles make one address only if it could not change between them.
reg has_high_bits_q;
reg [2:0] high_bits_q;
always @(negedge e_i or negedge bus_rst_n)
  if (!bus_rst_n) {has_high_bits_q, high_bits_q} <= 0;
  else {has_high_bits_q, high_bits_q} <= {rw_i && !rs_i && !byte_ends && !busy && address_is_due, db_o[6:4]};

wire shows_address = eight_bit_q || has_high_bits_q;
wire address_read = status_read && shows_address;
wire [6:0] address = eight_bit_q ? db_o[6:0] : {high_bits_q, db_o[7:4]};

assert_property address_is_in_no_gap (!address_read || exists(address, in_cgram_q, n_q));

reg [6:0] address_q;  // As last read.
always @(negedge e_i or negedge bus_rst_n)
  if (!bus_rst_n) address_q <= 7'h00;
  else if (rw_i && !rs_i && shows_address) address_q <= address;

wire [6:0] end_of_line_1 = line_length(n_q) - 7'd1;
wire [6:0] start_of_line_2 = line_stride(n_q);
wire ddram_read = address_read && !in_cgram_q;
cover_property a_write_steps_over_a_gap (
    ddram_read && is_write && address_q == end_of_line_1 && address == start_of_line_2
);
cover_property a_shift_steps_back_over_it (
    ddram_read && is_cursor_shift && address_q == start_of_line_2 && address == end_of_line_1
);
cover_property cgram_wraps_in_4_bit_mode (
    address_read && in_cgram_q && !eight_bit_q && is_write && address_q == 7'h3F && address == 7'h00
);

`ifdef FORMAL
`include "bus_invariants.vh"
`PROBE(7, old_address, \chip.u_processor.u_late_address.old_address_q )
always @* begin
  assert (!has_high_bits_q || (low_nibble_q && !busy && address_is_due && high_bits_q == chip_address[6:4]));
  assert (after_data_q == 0 || (exists(old_address, in_cgram_q, n_q) && busy_for_q <= !after_data_q[0]));
end
`endif
