// The common scanner: the slot being shown, the slot being shifted to be shown next, and M.
// Its outputs are those of the clock about to begin.
`default_nettype none

module common_scanner #(
    parameter [0:0] WIDE = 1'b0,
    parameter [0:0] EXTENDED = 1'b0,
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
    output wire [5:0] next_shown_slot_o,
    output wire       next_m_o,
    output wire       next_solid_o  // For a blink that counts frames.
);
  // N and F are taken once a frame, so a function set never cuts a frame short.
  reg n_q, tall_q, m_q;
  reg [5:0] slot_q, shown_slot_q;

  // With the extension table, tall is double height, and the icons' slot is 16 at any duty.
  wire skips_to_icons = EXTENDED && !n_q && !tall_q && slot_q == 6'd7;
  wire [5:0] last_slot = WIDE ? 6'd32 : EXTENDED ? 6'd16 : n_q ? 6'd15 : tall_q ? 6'd10 : 6'd7;
  wire frame_end = line_end_i && slot_q == last_slot;
  assign next_n_o = frame_end ? n_i : n_q;
  assign next_tall_o = frame_end ? f_i & ~n_i & ~WIDE : tall_q;
  wire [5:0] slot_after = skips_to_icons ? 6'd16 : slot_q + 6'd1;
  assign next_slot_o = frame_end ? 6'd0 : line_end_i ? slot_after : slot_q;
  assign next_shown_slot_o = line_end_i ? slot_q : shown_slot_q;
  assign next_cells_o = WIDE ? 7'd24 : next_n_o || (EXTENDED && next_tall_o) ? 7'd40 : 7'd80;

  wire second_half = next_cell_i < {1'b0, next_cells_o[6:1]};
  wire com1_starts = line_end_i && slot_q == 6'd0;
  assign next_m_o = A_TYPE ? second_half : m_q ^ com1_starts;

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      {n_q, tall_q} <= {N_AFTER_RESET, 1'b0};
      slot_q <= 6'd1;
      shown_slot_q <= 6'd0;
      m_q <= 1'b0;
    end else begin
      {n_q, tall_q} <= {next_n_o, next_tall_o};
      slot_q <= next_slot_o;
      shown_slot_q <= next_shown_slot_o;
      m_q <= next_m_o;
    end

  // Each phase is 64 frames (ST7032, p.22).
  generate
    if (EXTENDED) begin : g_frames
      reg  [6:0] frames_q;
      wire [6:0] next_frames = frames_q + {6'd0, frame_end};
      assign next_solid_o = next_frames[6];

      always @(posedge osc_i or negedge rst_n_i)
        if (!rst_n_i) frames_q <= 7'd0;
        else frames_q <= next_frames;
    end else begin : g_no_frames
      assign next_solid_o = 1'b0;
    end
  endgenerate
endmodule

`default_nettype wire
