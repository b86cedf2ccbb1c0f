// A short test bench to copy: it writes an H, reads it back, and checks COM1's line and the frame.
//
//   iverilog -g2005 -o tb rtl-model/icarus/controller_tb.v rtl-model/verilog/*.v && vvp tb
`timescale 1ns / 1ns
`default_nettype none

module controller_tb;
  localparam integer HALF_CLOCK = 1852;  // 270 kHz.

  reg osc = 1'b0, por_n = 1'b1, e = 1'b0, rs = 1'b0, rw = 1'b0;
  reg [7:0] db = 8'h00, seen;
  wire [7:0] db_out;
  // Only COM1 and the first cell are checked here.
  /* verilator lint_off UNUSEDSIGNAL */
  wire db_oe, clk1, clk2, m, d;
  wire [15:0] com_outer, com_low;
  wire [39:0] seg_outer, seg_low;
  /* verilator lint_on UNUSEDSIGNAL */
  time frame_start;
  integer errors = 0;

  controller #(.CHIP("s6a0069")) u_controller (
      .osc_i(osc), .por_n_i(por_n), .reset_n_i(1'b1),
      .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db), .db_o(db_out), .db_oe_o(db_oe),
      .clk1_o(clk1), .clk2_o(clk2), .m_o(m), .d_o(d),
      .com_outer_o(com_outer), .com_low_o(com_low), .seg_outer_o(seg_outer), .seg_low_o(seg_low)
  );

  initial forever #HALF_CLOCK osc = ~osc;

  task strobe(input register, input read, input [7:0] value);
    begin
      {rs, rw, db} = {register, read, value};
      #100 e = 1'b1;
      #400 seen = db_out;
      e = 1'b0;
      #50_000;
    end
  endtask

  task check(input holds, input [8*24-1:0] what);
    if (holds !== 1'b1) begin
      $display("FAIL: %0s", what);
      errors = errors + 1;
    end
  endtask

  initial begin
    #10 por_n = 1'b0;
    #10 por_n = 1'b1;
    #30_000_000 strobe(0, 0, 8'h38);
    strobe(0, 0, 8'h0C);
    strobe(1, 0, "H");
    strobe(0, 1, 8'hFF);
    check(seen == 8'h01, "the status");
    strobe(0, 0, 8'h80);
    strobe(1, 1, 8'hFF);
    check(seen == "H", "the byte read back");
    repeat (2) @(posedge com_outer[0]) frame_start = $time;
    #HALF_CLOCK check(seg_outer[4:0] == 5'b10001, "the top row of H");
    @(posedge com_outer[0]) check($time - frame_start == 16 * 200 * 2 * HALF_CLOCK, "the frame period");
    if (errors == 0) $display("PASS");
    $finish;
  end

  initial begin
    #200_000_000 $display("FAIL: time-out");
    $finish;
  end
endmodule

`default_nettype wire
