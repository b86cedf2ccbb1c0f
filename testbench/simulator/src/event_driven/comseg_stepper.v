// Clocks a controller as comseg asks, and tells of its outputs. stepped.rs has the protocol.
// The COMSEG_ macros are defined ahead of this file.
`timescale 1ns / 1ps

module comseg_harness;
  localparam [31:0] STDIN = 32'h8000_0000;
  // Longer than any delay in the design.
  localparam SETTLING = 1000;
  localparam COMS = `COMSEG_COMS, SEGS = `COMSEG_SEGS;

  reg osc_i = 0, por_n_i = 1, reset_n_i = 1, e_i = 0, rs_i = 0, rw_i = 0;
  reg [7:0] db_i = 0;
  wire [7:0] db_o;
  wire db_oe_o, clk1_o, clk2_o, m_o, d_o;
  wire [COMS-1:0] com_outer_o, com_low_o;
  wire [SEGS-1:0] seg_outer_o, seg_low_o;

  `COMSEG_CONTROLLER

  wire [1:0] shifting = {clk2_o, d_o};
  wire [10+2*(COMS+SEGS):0] others = {
    clk1_o, m_o, db_oe_o, db_oe_o ? db_o : 8'h00, com_outer_o, com_low_o, seg_outer_o, seg_low_o
  };

  reg [12:0] inputs;
  reg [1:0] told;
  reg [10+2*(COMS+SEGS):0] at_first;
  integer limit, taken;

  initial begin
    while ($fscanf(STDIN, "%d %b", limit, inputs) == 2) begin
      {por_n_i, reset_n_i, e_i, rs_i, rw_i, db_i} = inputs;
      #SETTLING {told, at_first} = {shifting, others};
      for (taken = 0; taken < limit && others === at_first; taken = taken + 1) begin
        if (shifting !== told) $display("comseg: %0d %b", taken, shifting);
        {told, osc_i} = {shifting, !osc_i};
        #SETTLING;
      end
      $display("comseg: %0d %b%b", taken, shifting, others);
      $fflush;
    end
    $finish;
  end
endmodule
