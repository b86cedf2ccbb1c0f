// What ties the scan's counters to CLK1 and the commons. Helpers for the induction only.

`PROBE(2, released, \chip.u_reset_synchroniser.released_q )
`PROBE(3, dot, \chip.u_oscillator_divider.dot_q )
`PROBE(7, cells_left, \chip.u_oscillator_divider.cell_q )
`PROBE(1, scan_n, \chip.u_common_scanner.n_q )
`PROBE(1, tall, \chip.u_common_scanner.tall_q )
`PROBE(6, slot, \chip.u_common_scanner.slot_q )
`PROBE(6, shown_slot, \chip.u_common_scanner.shown_slot_q )

wire before_first_edge = released == 2'b00;
wire running = released == 2'b11;
wire [5:0] duty = WIDE ? 33 : scan_n ? 16 : tall ? 11 : 8;
wire [5:0] shown_line = shown_slot + 6'd1;
wire shows_a_last_line = shown_line == COMS || (!WIDE && (shown_line == 8 || shown_line == 11));

always @* begin
  assert (released != 2'b10);
  assert (clk1_o == (before_first_edge || (!osc_i && dot == 4 && cells_left == 0)));
  assert (slot < duty);
  assert (slot == 0 ? shows_a_last_line : shown_line == slot);
  assert (com_outer_o == COM1 << (before_first_edge ? POWER_ON_DUTY - 6'd1 : shown_slot));
end
