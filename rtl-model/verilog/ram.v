// DDRAM, CGRAM and icon RAM, each with a write port, a prefetch port and a scan port. Every port is clocked,
// so that they go into block RAM.
//
// Clear must act in one clock, with the old text showing until then. So DDRAM has two banks: the
// spare one is filled with spaces while the chip is busy, and then the two change places.
`default_nettype none

module ram #(
    parameter [0:0] EXTENDED = 1'b0
) (
    input  wire       osc_i,
    input  wire       rst_n_i,
    input  wire       wipe_ddram_i,
    input  wire       wipe_cgram_i,
    input  wire [6:0] wipe_index_i,
    input  wire       swap_banks_i,
    input  wire       write_i,
    input  wire       in_cgram_i,  // Or in icon RAM.
    input  wire       in_icon_ram_i,
    input  wire [6:0] index_i,
    input  wire [5:0] cgram_address_i,
    input  wire [7:0] data_i,
    input  wire       next_in_cgram_i,
    input  wire       next_in_icon_ram_i,
    input  wire [6:0] next_index_i,
    input  wire [5:0] next_cgram_address_i,
    output wire [7:0] next_data_o,
    input  wire [6:0] scan_index_i,
    output reg  [7:0] scan_code_o,
    input  wire       scan_icon_ram_i,
    input  wire [5:0] scan_cgram_address_i,
    output wire [4:0] scan_cgram_dots_o
);
  localparam [7:0] SPACE = 8'h20;

  reg [7:0] ddram_q[0:255];
  reg [7:0] cgram_q[0:63];
  reg [4:0] dots_q[0:63];  // The scan's copy of CGRAM, since it is read on the other edge.
  reg [4:0] glyph_dots_q;
  reg bank_q;

  wire write_ddram = write_i & ~in_cgram_i;
  wire write_cgram = write_i & in_cgram_i & ~in_icon_ram_i;
  wire [7:0] ddram_place = wipe_ddram_i ? {~bank_q, wipe_index_i} : {bank_q, index_i};
  wire [5:0] cgram_place = wipe_cgram_i ? wipe_index_i[5:0] : cgram_address_i;
  wire [7:0] cgram_data = wipe_cgram_i ? 8'h00 : data_i;

  always @(posedge osc_i) begin
    if (wipe_ddram_i | write_ddram) ddram_q[ddram_place] <= wipe_ddram_i ? SPACE : data_i;
    if (wipe_cgram_i | write_cgram) begin
      cgram_q[cgram_place] <= cgram_data;
      dots_q[cgram_place] <= cgram_data[4:0];
    end
    glyph_dots_q <= dots_q[scan_cgram_address_i];
  end

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) bank_q <= 1'b0;
    else if (swap_banks_i) bank_q <= ~bank_q;

  // Read in mid-clock, so that the result is there for the next rising edge.
  reg [7:0] next_code_q, next_row_q;
  always @(negedge osc_i) begin
    scan_code_o <= ddram_q[{bank_q, scan_index_i}];
    next_code_q <= ddram_q[{bank_q, next_index_i}];
    next_row_q <= cgram_q[next_cgram_address_i];
  end

  wire [7:0] next_icons;
  wire [4:0] icon_dots;
  generate
    if (EXTENDED) begin : g_icons
      reg [7:0] icons_q[0:15];
      reg [7:0] next_icons_q;
      reg [4:0] icon_dots_q;

      always @(posedge osc_i) begin
        if (wipe_cgram_i | (write_i & in_icon_ram_i)) icons_q[cgram_place[3:0]] <= cgram_data;
        icon_dots_q <= icons_q[scan_cgram_address_i[3:0]][4:0];
      end
      always @(negedge osc_i) next_icons_q <= icons_q[next_cgram_address_i[3:0]];
      assign {next_icons, icon_dots} = {next_icons_q, icon_dots_q};
    end else begin : g_no_icons
      assign {next_icons, icon_dots} = 13'd0;
    end
  endgenerate

  reg scans_icons_q;
  always @(posedge osc_i) scans_icons_q <= scan_icon_ram_i;

  assign scan_cgram_dots_o = EXTENDED && scans_icons_q ? icon_dots : glyph_dots_q;
  assign next_data_o = next_in_icon_ram_i ? next_icons : next_in_cgram_i ? next_row_q : next_code_q;
endmodule

`default_nettype wire
