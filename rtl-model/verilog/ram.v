// DDRAM and CGRAM, each with a write port, a prefetch port and a scan port.
//
// A flag beside each byte says whether it has been written. That lets Clear act in one clock and
// gives both arrays a known value after power-on without resetting them.
`default_nettype none

module ram #(
    parameter integer SIZE = 80
) (
    input  wire       osc_i,
    input  wire       por_n_i,
    input  wire       rst_n_i,
    input  wire       clear_i,
    input  wire       write_i,
    input  wire       in_cgram_i,
    input  wire [6:0] index_i,
    input  wire [5:0] cgram_address_i,
    input  wire [7:0] data_i,
    input  wire       next_in_cgram_i,
    input  wire [6:0] next_index_i,
    input  wire [5:0] next_cgram_address_i,
    output wire [7:0] next_data_o,
    input  wire [6:0] scan_index_i,
    output wire [7:0] scan_code_o,
    input  wire [5:0] scan_cgram_address_i,
    output wire [4:0] scan_cgram_dots_o
);
  localparam [7:0] SPACE = 8'h20;

  reg [7:0] ddram_q[0:SIZE-1];
  reg [7:0] cgram_q[0:63];
  reg [SIZE-1:0] ddram_written_q;
  reg [63:0] cgram_written_q;

  wire write_ddram = write_i & ~in_cgram_i;
  wire write_cgram = write_i & in_cgram_i;

  always @(posedge osc_i) begin
    if (write_ddram) ddram_q[index_i] <= data_i;
    if (write_cgram) cgram_q[cgram_address_i] <= data_i;
  end

  always @(posedge osc_i or negedge rst_n_i)
    if (!rst_n_i) ddram_written_q <= {SIZE{1'b0}};
    else if (clear_i) ddram_written_q <= {SIZE{1'b0}};
    else if (write_ddram) ddram_written_q[index_i] <= 1'b1;

  // The RESET pin leaves CGRAM alone.
  always @(posedge osc_i or negedge por_n_i)
    if (!por_n_i) cgram_written_q <= 64'd0;
    else if (write_cgram) cgram_written_q[cgram_address_i] <= 1'b1;

  wire [7:0] next_code = ddram_written_q[next_index_i] ? ddram_q[next_index_i] : SPACE;
  wire [7:0] next_row = cgram_written_q[next_cgram_address_i] ? cgram_q[next_cgram_address_i] : 8'h00;
  assign next_data_o = next_in_cgram_i ? next_row : next_code;
  assign scan_code_o = ddram_written_q[scan_index_i] ? ddram_q[scan_index_i] : SPACE;
  assign scan_cgram_dots_o = cgram_written_q[scan_cgram_address_i] ? cgram_q[scan_cgram_address_i][4:0] : 5'd0;
endmodule

`default_nettype wire
