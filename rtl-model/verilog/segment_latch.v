// The controller's own segment shift register and latch. What falls off the far end is D.
// The register's first stage is the character generator's output.
`default_nettype none

module segment_latch #(
    parameter integer SEGS = 40
) (
    input  wire            osc_i,
    input  wire            rst_n_i,
    input  wire            dot_i,
    input  wire            latch_i,
    output reg  [SEGS-1:0] lit_o,
    output reg             d_o
);
  reg  [SEGS-1:1] register_q;
  wire [SEGS-1:0] stages = {register_q, dot_i};

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      register_q <= {SEGS - 1{1'b0}};
      lit_o <= {SEGS{1'b0}};
      d_o <= 1'b0;
    end else begin
      register_q <= stages[SEGS-2:0];
      d_o <= stages[SEGS-1];
      if (latch_i) lit_o <= stages;
    end
endmodule

`default_nettype wire
