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

  /* verilator lint_off UNUSEDSIGNAL */  // Most lines are never the display's to drive.
  logic [31:0] answer = 0;
  /* verilator lint_on UNUSEDSIGNAL */
  int wait_ps = 0, alarms_set = 0, alarms_rung = 0;

  for (genvar line = 0; line < 8; line++) begin : g_data
    pullup (db[line]);
    assign db[line] = answer[16+line] ? answer[line] : 1'bz;
  end

  // A picosecond lets one instant's changes settle, in whatever order the simulator takes them.
  initial begin
    power_on;
    forever begin
      #1 answer = answer_to({2'b00, e[ENABLES-1], e[0], rw, rs, db}, {2'b00, ENABLES > 1, 11'h7FF});
      wait_ps = `COMSEG_CALL(comseg_hdl_next_change)(handle, $time);
      if (wait_ps > 0) alarms_set++;
      @(rs or rw or e or db or alarms_rung);
    end
  end

  always @(alarms_set) alarms_rung <= #(wait_ps) alarms_set;
endmodule
