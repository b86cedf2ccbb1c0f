// The character generator: looks up one row of a cell as the cell starts, then gives out its dots
// from right to left. Its position inputs are those of the clock about to begin. DDRAM answers in
// mid-clock, and ROM and CGRAM at the edge that starts the cell.
`default_nettype none

module character_generator #(
    parameter [ 0:0] WIDE = 1'b0,
    parameter [ 0:0] EXTENDED = 1'b0,
    parameter [23:0] ROM = "a00"
) (
    input  wire       osc_i,
    input  wire       rst_n_i,
    input  wire       load_i,
    input  wire       n_i,
    input  wire       tall_i,
    input  wire [5:0] slot_i,
    input  wire [6:0] cell_i,
    input  wire       display_i,
    input  wire       cursor_i,
    input  wire       blink_i,
    input  wire       icons_i,
    input  wire [6:0] shift_i,
    input  wire [6:0] cursor_index_i,
    output wire [6:0] index_o,
    input  wire [7:0] code_i,
    output wire       icon_ram_o,
    output wire [5:0] cgram_address_o,
    input  wire [4:0] cgram_dots_i,
    output wire       dot_o
);
  // With the extension table, tall_i is double height: the 5x8 font, with each row shown twice.
  wire eleven_rows = tall_i & ~EXTENDED;
  wire icons = EXTENDED ? slot_i[4] : slot_i[5];
  wire [1:0] band = tall_i ? 2'd0 : slot_i[4:3];
  wire [3:0] row = eleven_rows ? slot_i[3:0] : {1'b0, tall_i ? slot_i[3:1] : slot_i[2:0]};

  // In 2-line mode the S6A0079 spreads each line over two bands of commons.
  wire two_bands = WIDE & ~n_i;
  wire [7:0] length = WIDE ? (n_i ? 8'd24 : 8'd48) : (n_i ? 8'd40 : 8'd80);
  wire [1:0] line = two_bands ? {1'b0, band[1]} : band;
  wire [7:0] along = {1'b0, cell_i} + {1'b0, shift_i} + (two_bands && band[0] ? 8'd24 : 8'd0);

  // along modulo length, by halves: it is below five lengths.
  wire [9:0] four_lengths = {length, 2'b00};
  wire [7:0] two_lengths = {length[6:0], 1'b0};
  wire [7:0] under_four = {2'b00, along} >= four_lengths ? along - four_lengths[7:0] : along;
  wire [7:0] under_two = under_four >= two_lengths ? under_four - two_lengths : under_four;
  wire [6:0] place = under_two >= length ? under_two[6:0] - length[6:0] : under_two[6:0];
  assign index_o = {5'd0, line} * length[6:0] + place;

  // Icons S1-S5 are at the top of CGRAM, and SEG81 starts over (S6A0079, Table 5).
  // The ST7032 has a RAM for them, with a word for each of its 16 cells (p.18).
  wire [5:0] icon_address = EXTENDED ? {2'b00, cell_i[3:0]} : {2'b11, ~cell_i[3:0]};
  wire hidden = EXTENDED && icons && !(icons_i && cell_i < 7'd16);
  assign icon_ram_o = EXTENDED & icons;
  wire [5:0] glyph_address = eleven_rows ? {code_i[2:1], row} : {code_i[2:0], row[2:0]};
  assign cgram_address_o = icons ? icon_address : glyph_address;

  wire [49:0] glyph;
  generate
    case (ROM)
      "a00": begin : g_a00
        character_rom_a00 u_rom (.code_i(code_i), .dots_o(glyph));
      end
      "a02": begin : g_a02
        character_rom_a02 u_rom (.code_i(code_i), .dots_o(glyph[49:10]));
        assign glyph[9:0] = 10'd0;
      end
      "0a": begin : g_0a
        character_rom_0a u_rom (.code_i(code_i), .dots_o(glyph));
      end
      "0b": begin : g_0b
        character_rom_0b u_rom (.code_i(code_i), .dots_o(glyph));
      end
      "0d": begin : g_0d
        character_rom_0d u_rom (.code_i(code_i), .dots_o(glyph[49:10]));
        assign glyph[9:0] = 10'd0;
      end
      // Verilog-2005 has no $error, so a misspelt parameter asks for a module that does not exist.
      default: begin : g_refuse
        unknown_rom u_refuse ();
      end
    endcase
  endgenerate

  wire underline = cursor_i && row == (eleven_rows ? 4'd10 : 4'd7);

  reg [49:0] glyph_q;
  reg [3:0] row_q;
  reg covered_q, from_cgram_q;
  always @(posedge osc_i) begin
    glyph_q <= glyph;
    row_q <= row;
    covered_q <= !icons && index_o == cursor_index_i && (underline || blink_i);
    from_cgram_q <= icons || (code_i[7:4] == 4'h0 && !(EXTENDED && code_i[3]));
  end

  wire [4:0] rom_dots[0:15];
  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_rows
      if (i < 10) begin : g_stored
        assign rom_dots[i] = glyph_q[49-5*i-:5];
      end else begin : g_blank
        assign rom_dots[i] = 5'd0;
      end
    end
  endgenerate

  reg loaded_q;
  reg [3:0] waiting_q;
  wire [4:0] fresh = covered_q ? 5'b11111 : from_cgram_q ? cgram_dots_i : rom_dots[row_q];
  wire [4:0] dots = loaded_q ? fresh : {1'b0, waiting_q};

  // With the display off nothing is loaded, and zeros go on shifting out.
  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) begin
      loaded_q <= 1'b0;
      waiting_q <= 4'd0;
    end else begin
      loaded_q <= load_i & display_i & ~hidden;
      waiting_q <= dots[4:1];
    end

  assign dot_o = dots[0];
endmodule

`default_nettype wire
