// A character LCD behind a backpack, to drop into a testbench, with the bus's pull-ups. See comseg_lcd.sv.
module comseg_backpack #(
    parameter SETUP = "16x2 backpack=0x27"
) (
    inout wire scl,
    inout wire sda
);
  timeunit 1ps; timeprecision 1ps;
  /*verilator no_inline_module*/  // Or version 5.006 takes these delays in the parent's unit.
  `include "comseg_calls.svh"

  localparam int DRIVES_SDA = 16 + 13;
  logic pulls_sda = 0;

  pullup (scl);
  pullup (sda);
  assign sda = pulls_sda ? 1'b0 : 1'bz;

  initial begin
    power_on;
    forever begin
      #1 pulls_sda = 1'(answer_to({sda, scl, 12'd0}, 14'h3000) >> DRIVES_SDA);
      @(scl or sda);
    end
  end
endmodule
