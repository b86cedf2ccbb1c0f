// A reset that starts at once, and ends on the second rising edge after its cause has gone.
`default_nettype none

module reset_synchroniser (
    input  wire osc_i,
    input  wire rst_n_i,
    output wire rst_n_o
);
  // A simulator runs the block below only on an edge, and a reset that is low from time zero has none.
  reg [1:0] released_q = 2'b00;

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) released_q <= 2'b00;
    else released_q <= {released_q[0], 1'b1};

  assign rst_n_o = released_q[1];
endmodule

`default_nettype wire
