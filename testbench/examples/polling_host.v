// An 8-bit host that polls the busy flag, and writes "Hello" over and over.
// With BROKEN defined it takes no notice of the flag.
`timescale 1ns / 1ps
`ifndef CLOCK_MHZ
`define CLOCK_MHZ 4
`endif

module polling_host (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_rs,
    output reg        lcd_rw,
    output reg        lcd_e,
    inout  wire [7:0] lcd_db
);
  localparam integer POWER_ON_US = 45_000;

  reg [7:0] divider;
  reg [15:0] microseconds;
  reg [2:0] phase;
  reg [3:0] step;
  reg [7:0] data;
  reg is_ready;

  // RS, then the byte.
  function [8:0] script(input [3:0] number);
    case (number)
      0: script = 9'h038;
      1: script = 9'h00C;
      2: script = 9'h001;
      3: script = 9'h006;
      4: script = 9'h080;
      5: script = {1'b1, "H"};
      6: script = {1'b1, "e"};
      9: script = {1'b1, "o"};
      default: script = {1'b1, "l"};
    endcase
  endfunction

  assign lcd_db = lcd_rw ? 8'hZZ : data;

  // A strobe takes eight phases of a microsecond.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {divider, microseconds, phase, step, data} <= 0;
      {lcd_rs, lcd_rw, lcd_e, is_ready} <= 4'b0001;
    end else if (divider != `CLOCK_MHZ - 1) begin
      divider <= divider + 1;
    end else if (microseconds != POWER_ON_US[15:0]) begin
      {divider, microseconds} <= {8'd0, microseconds + 16'd1};
    end else begin
      {divider, phase} <= {8'd0, phase + 3'd1};
      case (phase)
        0: {lcd_rw, lcd_rs, data} <= is_ready ? {1'b0, script(step)} : {2'b10, data};
        1: lcd_e <= 1;
        2: begin
          lcd_e <= 0;
`ifdef BROKEN
          is_ready <= lcd_rw;
`else
          is_ready <= lcd_rw && !lcd_db[7];
`endif
          if (!lcd_rw) step <= step == 9 ? 4 : step + 1;
        end
        default: ;
      endcase
    end
endmodule
