// The controller, with one proof's properties and covers on its ports. `PROOF names that proof's file.
//
// Yosys proves this module with every input free, and witness.v simulates it. The simulator is given no
// probes, so a property or a cover that looked inside the chip would not compile.
`default_nettype none

// Names a signal inside the chip, for an invariant. Yosys has no hierarchical references, but it joins
// a `hierconn` wire to the signal of the same name as it flattens the design.
`define PROBE(width, name, path) (* hierconn *) wire [width-1:0] path ; wire [width-1:0] name = path ;

module harness #(
    parameter [63:0] CHIP = "s6a0069"
) (
    input  wire       osc_i,
    input  wire       por_n_i,
    input  wire       reset_n_i,
    input  wire       e_i,
    input  wire       rs_i,
    input  wire       rw_i,
    input  wire [7:0] db_i,
    input  wire       watch_i,  // No pin: it picks the write that transfer.vh follows.
    output wire [7:0] db_o
);
  // Spelt out again, so that a slip in the design's table fails. Busy times are in clocks at 270 kHz;
  // docs/model.md gives the datasheets' pages, and says which figures are assumed.
  localparam [0:0] WIDE = CHIP == "s6a0079";
  localparam [0:0] SAMSUNG = CHIP == "s6a0069" || CHIP == "s6a0079" || CHIP == "ks0066u";
  localparam [0:0] N_AFTER_RESET = CHIP == "s6a0069";
  localparam [0:0] LATE_ADDRESS = CHIP == "hd44780u";
  localparam integer COMS = WIDE ? 33 : 16;
  localparam integer SEGS = WIDE ? 120 : 40;
  localparam [COMS-1:0] COM1 = 1;
  localparam [5:0] POWER_ON_DUTY = WIDE ? 33 : N_AFTER_RESET ? 16 : 8;
  localparam [13:0] RESET_CLOCKS = CHIP == "st7066u" ? 10800 : 2700;
  localparam [13:0] CLEAR_CLOCKS = SAMSUNG ? 413 : 410;
  localparam [13:0] DATA_CLOCKS = SAMSUNG ? 11 : 10;
  localparam [13:0] OTHER_CLOCKS = 10;

  wire db_oe_o, clk1_o, m_o;
  wire [COMS-1:0] com_outer_o, com_low_o;
  wire [SEGS-1:0] seg_outer_o, seg_low_o;

  controller #(.CHIP(CHIP)) chip (
      .osc_i(osc_i), .por_n_i(por_n_i), .reset_n_i(reset_n_i),
      .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_i(db_i), .db_o(db_o), .db_oe_o(db_oe_o),
      .clk1_o(clk1_o), .clk2_o(), .m_o(m_o), .d_o(),
      .com_outer_o(com_outer_o), .com_low_o(com_low_o), .seg_outer_o(seg_outer_o), .seg_low_o(seg_low_o)
  );

`ifdef FORMAL
  // The only assumption of any proof.
  initial assume (!por_n_i);
`endif

  `include `PROOF
endmodule

// Yosys proves it for every input; the witness checks it too, and so can name the one that fails.
module assert_property (
    input wire holds_i
);
`ifdef FORMAL
  always @* assert (holds_i);
`else
  reg failed = 1'b0;
  always @(witness.settled)
    if (holds_i !== 1'b1 && !failed) begin
      $display("property %m fails at clock %0d", witness.clocks);
      {failed, witness.failed} = 2'b11;
    end
`endif
endmodule

// The witness must make it true at least once.
module cover_property (
    input wire reached_i
);
`ifndef FORMAL
  reg reached = 1'b0;
  always @(witness.started) witness.covers_left = witness.covers_left + 1;
  always @(witness.settled)
    if (reached_i === 1'b1 && !reached) begin
      reached = 1'b1;
      witness.covers_left = witness.covers_left - 1;
    end
  always @(witness.ended) if (!reached) $display("cover %m is not reached");
`endif
endmodule

`default_nettype wire
