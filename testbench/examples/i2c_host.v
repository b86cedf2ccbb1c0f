// A host with a 1 MHz clock that writes "Hello" through the common backpack at 0x27, at 62.5 kHz.
// It stops if a byte is not acknowledged. With BROKEN defined it does not wait after Clear.
`timescale 1ns / 1ps

module i2c_host (
    input wire clk,
    input wire rst_n,
    inout wire scl,
    inout wire sda
);
  localparam [5:0] NIBBLES = 22;
  localparam [4*NIBBLES-1:0] SCRIPT = {16'h3332, 32'h28_0C_01_06, "Hello"};
  localparam [5:0] LAST_OF_CLEAR = 9, FIRST_OF_TEXT = 12;

  reg [15:0] pause;
  reg [5:0] nibble, slot;
  reg [3:0] phase;
  reg scl_free, sda_free;

  // A transaction has a start, the address, three bytes that pulse E, and a stop. A 1 leaves room for each acknowledge.
  wire [7:0] port = {SCRIPT[4*(NIBBLES-nibble)-1-:4], 3'b100, nibble >= FIRST_OF_TEXT};
  wire [37:0] bits = {1'b0, 8'h4E, 1'b1, port, 1'b1, port | 8'h04, 1'b1, port, 1'b1, 1'b0};
  wire is_acknowledge = slot == 9 || slot == 18 || slot == 27 || slot == 36;
`ifdef BROKEN
  wire is_slow = nibble < 4 && nibble != LAST_OF_CLEAR;
`else
  wire is_slow = nibble < 4 || nibble == LAST_OF_CLEAR;
`endif

  assign scl = scl_free ? 1'bz : 1'b0;
  assign sda = sda_free ? 1'bz : 1'b0;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {nibble, slot, phase} <= 0;
      {pause, scl_free, sda_free} <= {16'd45_000, 2'b11};
    end else if (pause != 0) begin
      pause <= pause - 1;
    end else if (nibble != NIBBLES) begin
      phase <= phase + 1;
      if (phase == 0) scl_free <= slot == 0;
      if (phase == 4) sda_free <= bits[37-slot];
      if (phase == 8) scl_free <= 1;
      if (phase == 15) slot <= slot == 37 ? 0 : slot + 1;
      if (phase == 15 && slot == 37) {sda_free, nibble, pause} <= {1'b1, nibble + 6'd1, is_slow ? 16'd5000 : 16'd0};
      if (phase == 12 && is_acknowledge && sda) nibble <= NIBBLES;
    end
endmodule
