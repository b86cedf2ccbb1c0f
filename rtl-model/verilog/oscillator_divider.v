// The oscillator divider: five dots to a cell, cells_i cells to a line, and the blink.
`default_nettype none

module oscillator_divider #(
    parameter [17:0] BLINK_CLOCKS = 18'd102400
) (
    input  wire       osc_i,
    input  wire       rst_n_i,
    input  wire [6:0] cells_i,
    output wire [6:0] next_cell_o,
    output wire       cell_end_o,
    output reg        line_end_o,
    output reg        blink_solid_o,
    output wire       clk1_o,
    output wire       clk2_o
);
  reg [2:0] dot_q;
  reg [6:0] cell_q;  // Counts down: the line's last dot is shifted first.
  reg [17:0] blink_q;

  assign cell_end_o = dot_q == 3'd4;
  assign next_cell_o = line_end_o ? cells_i - 7'd1 : cell_end_o ? cell_q - 7'd1 : cell_q;
  wire blink_turns = blink_q == BLINK_CLOCKS - 18'd1;

  // Power-on is the last half clock of a line.
  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      dot_q <= 3'd4;
      cell_q <= 7'd0;
      line_end_o <= 1'b1;
      blink_q <= 18'd0;
      blink_solid_o <= 1'b0;
    end else begin
      dot_q <= cell_end_o ? 3'd0 : dot_q + 3'd1;
      cell_q <= next_cell_o;
      line_end_o <= cell_q == 7'd0 && dot_q == 3'd3;
      blink_q <= blink_turns ? 18'd0 : blink_q + 18'd1;
      if (blink_turns) blink_solid_o <= ~blink_solid_o;
    end

  // line_end_o is a register that changes only while osc_i is high, so CLK1 cannot glitch.
  assign clk1_o = line_end_o & ~osc_i;
  assign clk2_o = osc_i;
endmodule

`default_nettype wire
