// Three controllers whose reset is low from time zero. It ends before the first edge of the oscillator, while that is
// high, and while it is low.
`timescale 1ns / 1ns
`default_nettype none

module early_reset_tb;
  reg osc = 1'b0, e = 1'b0, rs = 1'b0, rw = 1'b0;
  reg [2:0] por_n = 3'b000;
  reg [7:0] db = 8'h00;
  reg [23:0] seen;
  wire [23:0] db_out;

  genvar i;
  generate
    for (i = 0; i < 3; i = i + 1) begin : g_chips
      // Only the bus is checked here.
      /* verilator lint_off PINCONNECTEMPTY */
      controller u_controller (
          .osc_i(osc), .por_n_i(por_n[i]), .reset_n_i(1'b1),
          .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db), .db_o(db_out[8*i+:8]), .db_oe_o(),
          .clk1_o(), .clk2_o(), .m_o(), .d_o(), .com_outer_o(), .com_low_o(), .seg_outer_o(), .seg_low_o()
      );
      /* verilator lint_on PINCONNECTEMPTY */
    end
  endgenerate

  initial forever #2000 osc = ~osc;

  task strobe(input register, input read, input [7:0] value);
    begin
      {rs, rw, db} = {register, read, value};
      #100 e = 1'b1;
      #400 seen = db_out;
      e = 1'b0;
      #50_000;
    end
  endtask

  initial begin
    #100 por_n = 3'b001;
    #18_900 por_n = 3'b011;
    #2_000 por_n = 3'b111;
    #30_000_000 strobe(0, 0, 8'h38);
    strobe(1, 0, "H");
    strobe(1, 0, "i");
    strobe(0, 1, 8'hFF);
    if (seen === {3{8'h02}}) $display("PASS");
    else $display("FAIL: the three read %h", seen);
    $finish;
  end
endmodule

`default_nettype wire
