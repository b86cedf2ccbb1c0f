// Tells comseg of every change of `lines_i`, and takes its answer. pipe.rs has the protocol.
`timescale 1ps / 1ps

module comseg_pipe #(
    parameter WIDTH = 1
) (
    input  wire [WIDTH-1:0] lines_i,
    input  wire             gate_i,
    output reg  [WIDTH-1:0] answer_o
);
  localparam [31:0] STDIN = 32'h8000_0000;
  localparam HEARTBEAT = 1_000_000_000;

  reg [WIDTH-1:0] told;
  reg beat = 0, told_beat, told_gate, waits;
  integer replies = 0, expired = -1, delay;
  time at, last = 0;

  initial forever #HEARTBEAT beat = !beat;

  // Each reply sets a timer, and only the last one counts.
  always @(replies) if (told_gate) expired <= #delay replies;

  initial begin
    answer_o = {WIDTH{1'bz}};
    forever begin
      // A picosecond lets one instant's events settle.
      at = $time;
      #1 waits = at == 0 || gate_i !== told_gate || expired == replies;
      $display("comseg: %0d %b %b", at - last, waits, lines_i);
      if (waits || beat != told_beat) $fflush;
      {told, told_gate, told_beat, last} = {lines_i, gate_i, beat, at};
      if (waits) begin
        if ($fscanf(STDIN, "%d %b", delay, answer_o) != 2) $finish;
        replies = replies + 1;
      end
      wait (lines_i !== told || beat != told_beat || expired == replies);
    end
  end
endmodule
