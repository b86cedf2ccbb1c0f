// A character LCD behind a PCF8574, to drop into a testbench, with the bus's pull-ups. See comseg_lcd.sv.
module comseg_backpack #(
    parameter SETUP = "16x2 backpack=0x27"
) (
    inout wire scl,
    inout wire sda
);
  timeunit 1ps; timeprecision 1ps;
  /*verilator no_inline_module*/  // Or version 5.006 takes these delays in the parent's unit.
  `include "comseg_calls.svh"

  logic pulls_sda = 0;

  pullup (scl);
  pullup (sda);
  assign sda = pulls_sda ? 1'b0 : 1'bz;

  initial begin
    power_on;
    forever begin
      #1 pulls_sda = `COMSEG_CALL(comseg_hdl_i2c)(handle, $time, int'(scl !== 1'b0), int'(sda !== 1'b0)) == 1;
      @(scl or sda);
    end
  end
endmodule
