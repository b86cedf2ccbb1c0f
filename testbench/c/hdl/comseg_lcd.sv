// A character LCD to drop into a testbench, in Verilator (with --timing) or Icarus. It is powered at time zero.
module comseg_lcd #(
    parameter SETUP = "16x2",  // Or like "20x4 chip=hd44780u fosc=190kHz".
    parameter int ENABLES = 1  // A 40x4 has two.
) (
    input wire rs,
    input wire rw,
    input wire [ENABLES-1:0] e,
    inout wire [7:0] db
);
  timeunit 1ps; timeprecision 1ps;
  /*verilator no_inline_module*/  // Or version 5.006 takes these delays in the parent's unit.
  `include "comseg_calls.svh"

  logic [15:0] answer = 0;
  logic is_due = 0;

  for (genvar line = 0; line < 8; line++) begin : g_data
    pullup (db[line]);
    assign db[line] = answer[8+line] ? answer[line] : 1'bz;
  end

  // All but the enables are pulled up.
  function automatic int controls;
    controls = {28'd0, ENABLES > 1 && e[ENABLES-1] === 1'b1, e[0] === 1'b1, rw !== 1'b0, rs !== 1'b0};
  endfunction

  function automatic int levels;
    levels = 0;
    for (int line = 0; line < 8; line++) levels[line] = db[line] !== 1'b0;
  endfunction

  // A picosecond lets one instant's changes settle, in whatever order the simulator takes them.
  initial begin
    power_on;
    forever begin
      #1 answer = 16'(`COMSEG_CALL(comseg_hdl_pins)(handle, $time, controls(), levels()));
      @(rs or rw or e or db or is_due);
    end
  end

  // During a read, the data becomes valid and the busy flag may fall.
  initial
    forever begin
      wait (rw !== 1'b0 && |e === 1'b1);
      #20_000 is_due = !is_due;
    end
endmodule
