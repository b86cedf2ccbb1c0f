// A 40-segment extension driver (S6A0065, HD44100). Chain d_o to the next one's d_i.
// Like the real part it has no reset, so it shows nothing useful until a line has been latched.
`default_nettype none

module extension_driver (
    input  wire        clk1_i,
    input  wire        clk2_i,
    input  wire        m_i,
    input  wire        d_i,
    output wire        d_o,
    output reg  [39:0] seg_outer_o,
    output wire [39:0] seg_low_o
);
  reg [39:0] register_q;

  always @(negedge clk2_i) register_q <= {register_q[38:0], d_i};
  always @(negedge clk1_i) seg_outer_o <= register_q;

  assign d_o = register_q[39];
  assign seg_low_o = {40{m_i}};
endmodule

`default_nettype wire
