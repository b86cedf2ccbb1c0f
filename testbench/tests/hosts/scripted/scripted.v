// Plays script.hex, whose words are a time in microseconds, a digit for E, R/W and RS, and a byte. The clock is 1 MHz.
`timescale 1ns / 1ps

module scripted (
    input  wire       clk,
    output reg        rs = 0,
    output reg        rw = 0,
    output reg        e = 0,
    inout  wire [7:0] db
);
  localparam [5:0] CHANGES = 36;

  reg [31:0] script[0:CHANGES-1];
  reg [19:0] microseconds = 1;
  reg [5:0] next = 0;
  reg [7:0] data = 0;

  initial $readmemh("script.hex", script);
  assign db = rw ? 8'hZZ : data;

  // A clock that starts low may count as a fall.
  reg has_risen = 0;
  always @(posedge clk) has_risen <= 1;

  always @(negedge clk)
    if (has_risen) begin
      microseconds <= microseconds + 1;
      if (next < CHANGES && script[next][31:12] == microseconds) begin
        if (e && rw && db !== data) $fatal(1, "read %h", db);
        {e, rw, rs, data} <= script[next][10:0];
        next <= next + 1;
      end
    end
endmodule
