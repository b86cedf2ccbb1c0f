// The oscillator divider: five dots to a cell, cells_i cells to a line, and the blink.
`default_nettype none

module oscillator_divider #(
    parameter [ 6:0] FIRST_CELLS  = 7'd40,
    parameter [16:0] BLINK_CLOCKS = 17'd102400
) (
    input  wire       osc_i,
    input  wire       por_n_i,
    input  wire       rst_n_i,
    input  wire [6:0] cells_i,
    output wire [6:0] next_cell_o,
    output wire       cell_end_o,
    output wire       line_end_o,
    output reg        blink_solid_o,
    output wire       clk1_o,
    output wire       clk2_o
);
  reg [2:0] dot_q;
  reg [6:0] cell_q;  // Counts down: the line's last dot is shifted first.
  reg [16:0] blink_q;

  assign cell_end_o = dot_q == 3'd4;
  assign line_end_o = cell_end_o && cell_q == 7'd0;
  assign next_cell_o = line_end_o ? cells_i - 7'd1 : cell_end_o ? cell_q - 7'd1 : cell_q;
  wire blink_turns = blink_q == BLINK_CLOCKS - 17'd1;

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      dot_q <= 3'd1;
      cell_q <= FIRST_CELLS - 7'd1;
      blink_q <= 17'd2;
      blink_solid_o <= 1'b0;
    end else begin
      dot_q <= cell_end_o ? 3'd0 : dot_q + 3'd1;
      cell_q <= next_cell_o;
      blink_q <= blink_turns ? 17'd0 : blink_q + 17'd1;
      if (blink_turns) blink_solid_o <= ~blink_solid_o;
    end

  // CLK1 is high for the last half clock of a line. One register starts the pulse and another ends
  // it, on opposite edges, so the gate between them never sees two changes at once.
  reg clk1_start_q, clk1_end_q;

  always @(negedge osc_i or negedge rst_n_i)
    if (!rst_n_i) clk1_start_q <= 1'b0;
    else clk1_start_q <= clk1_end_q ^ line_end_o;

  // Power-on lies inside a pulse; see level_select on this reset.
  always @(posedge osc_i or negedge por_n_i)
    if (!por_n_i) clk1_end_q <= 1'b1;
    else clk1_end_q <= clk1_start_q;

  assign clk1_o = clk1_start_q ^ clk1_end_q;
  assign clk2_o = osc_i;
endmodule

`default_nettype wire
