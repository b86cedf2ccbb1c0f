// Exactly one COM is selected, and each pulse of CLK1 passes that on to the next.

// The pins as they were before the last rising edge of OSC, which is also when CLK1 falls.
reg clocked_q, clk1_q;
reg [COMS-1:0] com_q;
reg [SEGS-1:0] seg_q;
always @(posedge osc_i) {clk1_q, com_q, seg_q} <= {clk1_o, com_outer_o, seg_outer_o};
always @(posedge osc_i or negedge por_n_i)
  if (!por_n_i) clocked_q <= 1'b0;
  else clocked_q <= 1'b1;

wire was_last = com_q[COMS-1] || (!WIDE && (com_q[7] || com_q[10]));  // Of 1/16 or 1/33, 1/8 and 1/11 duty.
wire moved_on = com_outer_o == com_q << 1 || (was_last && com_outer_o == COM1);

assert_property one_com_is_selected (com_outer_o != 0 && (com_outer_o & (com_outer_o - COM1)) == 0);
assert_property levels_follow_m (com_low_o == (com_outer_o ^ {COMS{m_o}}) && seg_low_o == {SEGS{m_o}});
assert_property clk1_selects_the_next_com (!(clocked_q && clk1_q) || moved_on);
assert_property a_line_holds_still (!(clocked_q && !clk1_q) || {com_outer_o, seg_outer_o} == {com_q, seg_q});

reg [COMS-1:0] at_v5_q, at_vdd_q;
always @(posedge osc_i or negedge por_n_i)
  if (!por_n_i) {at_v5_q, at_vdd_q} <= 0;
  else begin
    at_v5_q <= at_v5_q | (com_outer_o & com_low_o);
    at_vdd_q <= at_vdd_q | (com_outer_o & ~com_low_o);
  end

cover_property every_com_at_both_levels (&{at_v5_q, at_vdd_q});
cover_property a_dot_is_lit (com_outer_o != 0 && seg_outer_o != 0);

`ifdef FORMAL
`include "scan_invariants.vh"
always @* assert (clocked_q == !before_first_edge);
always @* assert (running || before_first_edge || clk1_q);
`endif
