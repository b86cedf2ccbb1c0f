// A 50 MHz host whose ports' names tell nothing. It writes one text and falls silent, so a guess must watch it to the end.
module unnamed (
    input  wire       clk,
    output reg        p1,
    output wire       p2,
    output wire [7:0] port
);
  localparam [8*16-1:0] SCRIPT = {32'h38_0C_01_06, "Hello, world"};
  // A step takes 2.6 ms, so sixteen outlast the power-on wait.
  reg [16:0] clocks = 0;
  reg [ 5:0] step = 0;

  assign p2   = step >= 20;
  assign port = SCRIPT[8*(15-step[3:0])+:8];

  initial p1 = 0;
  always @(posedge clk) begin
    clocks <= clocks + 1;
    if (&clocks && step != 32) step <= step + 1;
    p1 <= step[4] && clocks[16:6] == 1;
  end
endmodule
