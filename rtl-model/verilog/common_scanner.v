// The common scanner: the slot being shown, the slot being shifted to be shown next, and M.
`default_nettype none

module common_scanner #(
    parameter [0:0] WIDE = 1'b0,
    parameter [0:0] N_AFTER_RESET = 1'b1,
    parameter [0:0] A_TYPE = 1'b0
) (
    input  wire       osc_i,
    input  wire       rst_n_i,
    input  wire       n_i,
    input  wire       f_i,
    input  wire       line_end_i,
    input  wire [6:0] next_cell_i,
    output wire       next_n_o,
    output wire       next_tall_o,
    output wire [6:0] next_cells_o,
    output wire [5:0] next_slot_o,
    output reg  [5:0] shown_slot_o,
    output reg        m_o
);
  function [5:0] last_slot(input n, input tall);
    last_slot = WIDE ? 6'd32 : n ? 6'd15 : tall ? 6'd10 : 6'd7;
  endfunction

  // N and F are taken once a frame, so a function set never cuts a frame short.
  reg n_q, tall_q;
  reg [5:0] slot_q;

  wire frame_end = line_end_i && slot_q == last_slot(n_q, tall_q);
  assign next_n_o = frame_end ? n_i : n_q;
  assign next_tall_o = frame_end ? f_i & ~n_i & ~WIDE : tall_q;
  assign next_slot_o = frame_end ? 6'd0 : line_end_i ? slot_q + 6'd1 : slot_q;
  assign next_cells_o = WIDE ? 7'd24 : next_n_o ? 7'd40 : 7'd80;

  wire second_half = next_cell_i < {1'b0, next_cells_o[6:1]};
  wire com1_starts = line_end_i && slot_q == 6'd0;
  wire m_d = A_TYPE ? second_half : m_o ^ com1_starts;

  // Power-on is the very end of a frame.
  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      {n_q, tall_q} <= {N_AFTER_RESET, 1'b0};
      slot_q <= 6'd0;
      shown_slot_o <= last_slot(N_AFTER_RESET, 1'b0);
      m_o <= 1'b1;
    end else begin
      {n_q, tall_q} <= {next_n_o, next_tall_o};
      slot_q <= next_slot_o;
      if (line_end_i) shown_slot_o <= slot_q;
      m_o <= m_d;
    end
endmodule

`default_nettype wire
