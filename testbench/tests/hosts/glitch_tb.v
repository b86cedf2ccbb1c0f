// For a netlist with delays: no output may change twice between two edges of the oscillator, and one COM is
// selected at every instant.
`timescale 1ns / 1ns
`default_nettype none

module glitch_tb;
  reg osc = 1'b0, por_n = 1'b0, e = 1'b0, rs = 1'b0, is_watching = 1'b0, has_failed = 1'b0;
  reg [7:0] db = 8'h00;
  wire clk1, m;
  wire [15:0] com_outer, com_low;
  wire [39:0] seg_outer, seg_low;

  // The bus is only written here, and D is sampled on a clock.
  /* verilator lint_off PINCONNECTEMPTY */
  controller u_controller (
      .osc_i(osc), .por_n_i(por_n), .reset_n_i(1'b1),
      .e_i(e), .rs_i(rs), .rw_i(1'b0), .db_i(db), .db_o(), .db_oe_o(),
      .clk1_o(clk1), .clk2_o(), .m_o(m), .d_o(),
      .com_outer_o(com_outer), .com_low_o(com_low), .seg_outer_o(seg_outer), .seg_low_o(seg_low)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  wire [113:0] outputs = {clk1, m, seg_outer, seg_low, com_outer, com_low};
  reg [113:0] last, moved, twice;
  reg [39:0] ever_lit = 40'd0;

  task check(input holds, input [8*4-1:0] what);
    if (is_watching && holds !== 1'b1) begin
      $display("FAIL: %0s at %0d ns", what, $time);
      has_failed = 1'b1;
    end
  endtask

  initial
    forever begin
      moved = 114'd0;
      repeat (60) begin
        last = outputs;
        #1 twice = moved & (last ^ outputs);
        moved = moved | (last ^ outputs);
        check(twice[31:0] == 0 && com_outer != 0 && (com_outer & (com_outer - 16'd1)) == 0, "COM");
        check(twice[112:32] == 0, "SEG");
        check(!twice[113], "CLK1");
      end
      if (is_watching) ever_lit = ever_lit | seg_outer;
      osc = ~osc;
    end

  task write(input register, input [7:0] value);
    begin
      {rs, db} = {register, value};
      #30 e = 1'b1;
      #30 e = 1'b0;
      repeat (13) @(negedge osc);
    end
  endtask

  initial begin
    repeat (4) @(negedge osc);
    #30 {por_n, is_watching} = 2'b11;
    repeat (2702) @(negedge osc);
    write(0, 8'h0E);
    write(1, "H");
    write(1, 8'hFF);
    repeat (6400) @(negedge osc);
    check(ever_lit[14:0] == 15'h7FFF, "text");
    if (!has_failed) $display("PASS");
    $finish;
  end
endmodule

`default_nettype wire
