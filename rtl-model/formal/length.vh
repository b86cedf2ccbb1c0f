// Lines, from one fall of CLK1 to the next, and frames, from COM1 to COM1, have the datasheets' lengths.

// The datasheets' "Frame Frequency": lines to a frame, and clocks to a line.
localparam [8:0] SHORT_LINE = WIDE ? 120 : 200;
localparam [8:0] LONG_LINE = WIDE ? 120 : 400;
function is_frame(input [5:0] lines, input [8:0] clocks);
  is_frame = (lines == COMS && clocks == SHORT_LINE) || (!WIDE && (lines == 8 || lines == 11) && clocks == LONG_LINE);
endfunction

localparam [8:0] POWER_ON_LINE = N_AFTER_RESET ? SHORT_LINE : LONG_LINE;
wire in_com1 = com_outer_o[0];

reg [8:0] clocks_q;  // Of this line, counting the present one.
reg [8:0] previous_line_q, com1_line_q;  // In clocks.
reg [5:0] lines_q;  // Ended since COM1's began; during COM1's, those of the frame before.
reg length_changed_q;
always @(posedge osc_i or negedge por_n_i)
  if (!por_n_i) begin  // Power-on is the last clock of a frame.
    {clocks_q, previous_line_q, com1_line_q} <= {3{POWER_ON_LINE}};
    lines_q <= POWER_ON_DUTY - 6'd1;
    length_changed_q <= 1'b0;
  end else if (clk1_o) begin
    clocks_q <= 9'd1;
    previous_line_q <= clocks_q;
    if (in_com1) com1_line_q <= clocks_q;
    lines_q <= in_com1 ? 6'd1 : lines_q + 6'd1;
    length_changed_q <= clocks_q != previous_line_q;
  end else clocks_q <= clocks_q + 9'd1;

assert_property no_line_is_cut_short (!clk1_o || clocks_q == SHORT_LINE || clocks_q == LONG_LINE);
assert_property every_line_ends (clocks_q <= LONG_LINE);
assert_property no_frame_is_cut_short (!in_com1 || is_frame(lines_q, com1_line_q));
assert_property every_frame_ends (in_com1 || lines_q < (com1_line_q == SHORT_LINE ? COMS : 11));
// A frame's last line shifts in the dots of the next frame's first, so a new duty shows there first.
assert_property only_a_last_line_changes_length (!length_changed_q || in_com1);

reg whole_frame_q;  // The figures are measured, and no longer those of power-on.
always @(posedge osc_i or negedge por_n_i)
  if (!por_n_i) whole_frame_q <= 1'b0;
  else if (clk1_o && in_com1) whole_frame_q <= 1'b1;

wire frame_ended = whole_frame_q && in_com1 && is_frame(lines_q, com1_line_q);
cover_property a_frame_of_every_com (frame_ended && lines_q == COMS);
generate
  if (!WIDE) begin : narrow
    cover_property a_frame_of_8_lines (frame_ended && lines_q == 8);
    cover_property a_frame_of_11_lines (frame_ended && lines_q == 11);
  end
endgenerate

`ifdef FORMAL
`include "scan_invariants.vh"
wire [8:0] line_clocks = scan_n ? SHORT_LINE : LONG_LINE;
wire [9:0] clocks_left = {cells_left, 2'b00} + cells_left + 10'd4 - dot;  // Five dots to a cell.
always @* begin
  assert (dot <= 4 && !(tall && scan_n));
  if (before_first_edge) begin
    assert ({clocks_q, previous_line_q, com1_line_q} == {3{POWER_ON_LINE}} && lines_q == POWER_ON_DUTY - 6'd1);
  end else begin
    assert (running ? clocks_q != 0 && clocks_q + clocks_left == {1'b0, line_clocks} : clocks_q == 1);
    assert (shown_slot == 0 || lines_q == shown_slot);
    assert (slot == 0 || previous_line_q == line_clocks);
    assert (slot <= 1 || com1_line_q == line_clocks);
    assert (slot != 0 || is_frame(shown_line, com1_line_q));
  end
end
`endif
