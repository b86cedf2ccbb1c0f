// The busy flag is high from a reset or a transfer until its time has passed, and at no other time.

`include "bus_monitor.vh"

wire flag_read = status_read && !low_nibble_q;

assert_property db_is_driven_only_in_a_read (db_oe_o == (e_i && rw_i));
assert_property busy_lasts_its_time (!(flag_read && busy) || db_o[7]);
assert_property busy_ends (!(flag_read && !busy) || !db_o[7]);

reg flag_q;  // As last read.
always @(negedge e_i or negedge bus_rst_n)
  if (!bus_rst_n) flag_q <= 1'b0;
  else if (rw_i && !rs_i && !low_nibble_q) flag_q <= db_o[7];

wire flag_falls = flag_read && flag_q && !db_o[7];
cover_property ready_after_reset (flag_falls && !rs_q && byte_q == 0);
cover_property ready_after_clear (flag_falls && is_clear);
cover_property ready_after_a_function_set (flag_falls && is_function_set);
cover_property ready_after_a_write (flag_falls && is_write);
cover_property ready_after_a_4_bit_read (flag_falls && is_read && !eight_bit_q);

`ifdef FORMAL
`include "bus_invariants.vh"
`endif
