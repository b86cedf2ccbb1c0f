// A controller with its extension drivers, and its outputs packed as the Rust binding reads them.
// The COMSEG_ macros are defined ahead of this file.
`default_nettype none

module comseg_harness (
    input  wire         osc_i,
    input  wire         por_n_i,
    input  wire         reset_n_i,
    input  wire         e_i,
    input  wire         rs_i,
    input  wire         rw_i,
    input  wire [  7:0] db_i,
    output wire [ 12:0] logic_o,
    output wire [639:0] drive_o
);
  // It is no part of the design, and counting its toggles would halve the speed.
  /* verilator coverage_off */
  localparam integer COMS = `COMSEG_COMS;
  localparam integer SEGS = `COMSEG_SEGS;
  localparam integer DRIVERS = `COMSEG_DRIVERS;
  localparam integer ALL_SEGS = SEGS + 40 * DRIVERS;

  wire [7:0] db_o;
  wire db_oe_o, clk1_o, clk2_o, m_o, d_o;
  // The last driver's output goes nowhere.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [DRIVERS:0] d;
  /* verilator lint_on UNUSEDSIGNAL */
  wire [COMS-1:0] com_outer_o, com_low_o;
  wire [SEGS-1:0] seg_outer_o, seg_low_o;
  wire [ALL_SEGS-1:0] seg_outer, seg_low;

  `COMSEG_CONTROLLER

  assign d[0] = d_o;
  assign seg_outer[SEGS-1:0] = seg_outer_o;
  assign seg_low[SEGS-1:0] = seg_low_o;

  genvar i;
  generate
    for (i = 0; i < DRIVERS; i = i + 1) begin : g_drivers
      extension_driver u_driver (
          .clk1_i(clk1_o), .clk2_i(clk2_o), .m_i(m_o), .d_i(d[i]), .d_o(d[i+1]),
          .seg_outer_o(seg_outer[SEGS+40*i+:40]), .seg_low_o(seg_low[SEGS+40*i+:40])
      );
    end
  endgenerate

  assign logic_o = {d_o, m_o, clk2_o, clk1_o, db_oe_o, db_o};
  assign drive_o = {
    {256 - ALL_SEGS{1'b0}}, seg_low, {256 - ALL_SEGS{1'b0}}, seg_outer,
    {64 - COMS{1'b0}}, com_low_o, {64 - COMS{1'b0}}, com_outer_o
  };
endmodule

`default_nettype wire
