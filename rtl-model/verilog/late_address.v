// The HD44780U's status shows the old address until 1.5 clocks after a data transfer's busy time
// has ended (tADD, datasheet p.25).
`default_nettype none

module late_address (
    input  wire       osc_i,
    input  wire       rst_n_i,
    input  wire       data_done_i,
    input  wire [6:0] address_i,
    output wire [6:0] address_o
);
  reg [6:0] old_address_q;
  reg first_clock_q, half_clock_later_q;

  always @(posedge osc_i) if (data_done_i) old_address_q <= address_i;

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) first_clock_q <= 1'b0;
    else first_clock_q <= data_done_i;

  always @(negedge osc_i or negedge rst_n_i)
    if (!rst_n_i) half_clock_later_q <= 1'b0;
    else half_clock_later_q <= first_clock_q;

  assign address_o = first_clock_q | half_clock_later_q ? old_address_q : address_i;
endmodule

`default_nettype wire
