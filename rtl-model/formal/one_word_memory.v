// A Yosys `techmap` rule: a RAM that remembers one word, and may give anything for the others.
//
// It can do all that the real RAM can, whichever word `pick` makes it remember, so what is proved with it
// holds of the real one. A RAM of any other shape is left alone.
(* techmap_celltype = "$mem_v2" *)
module one_word_memory #(
    parameter MEMID = "", SIZE = 0, OFFSET = 0, ABITS = 1, WIDTH = 1, INIT = 0,
    parameter RD_PORTS = 1, RD_CLK_ENABLE = 0, RD_CLK_POLARITY = 0, RD_TRANSPARENCY_MASK = 0, RD_COLLISION_X_MASK = 0,
    parameter RD_WIDE_CONTINUATION = 0, RD_CE_OVER_SRST = 0, RD_ARST_VALUE = 0, RD_SRST_VALUE = 0, RD_INIT_VALUE = 0,
    parameter WR_PORTS = 1, WR_CLK_ENABLE = 0, WR_CLK_POLARITY = 0, WR_PRIORITY_MASK = 0, WR_WIDE_CONTINUATION = 0
) (
    input  wire [      RD_PORTS-1:0] RD_CLK, RD_EN, RD_ARST, RD_SRST,
    input  wire [RD_PORTS*ABITS-1:0] RD_ADDR,
    output wire [RD_PORTS*WIDTH-1:0] RD_DATA,
    input  wire                      WR_CLK,
    input  wire [         WIDTH-1:0] WR_EN, WR_DATA,
    input  wire [         ABITS-1:0] WR_ADDR
);
  wire _TECHMAP_FAIL_ = WR_PORTS != 1 || !WR_CLK_ENABLE || !WR_CLK_POLARITY || RD_CLK_ENABLE != 0
      || OFFSET != 0 || SIZE != 1 << ABITS;

  wire pick;  // Free, unless a proof drives it.
  reg [ABITS-1:0] address_q;
  reg [WIDTH-1:0] word_q;
  always @(posedge WR_CLK)
    if (pick && &WR_EN) {address_q, word_q} <= {WR_ADDR, WR_DATA};
    else if (WR_ADDR == address_q) word_q <= (WR_DATA & WR_EN) | (word_q & ~WR_EN);

  genvar port;
  generate
    for (port = 0; port < RD_PORTS; port = port + 1) begin : g_reads
      wire [WIDTH-1:0] anything;
      \$anyseq #(.WIDTH(WIDTH)) u_anything (.Y(anything));
      assign RD_DATA[port*WIDTH+:WIDTH] = RD_ADDR[port*ABITS+:ABITS] == address_q ? word_q : anything;
    end
  endgenerate
endmodule
