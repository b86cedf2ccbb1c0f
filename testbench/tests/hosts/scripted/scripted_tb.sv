`timescale 1ns / 1ps

module scripted_tb;
  logic clk = 0;
  wire rs, rw, e;
  wire [7:0] db;

  scripted u_host (.*);
  comseg_lcd u_lcd (.*);

  initial forever #500 clk = !clk;
  initial begin
    repeat (60_000) @(negedge clk);
    u_lcd.report;
    $finish;
  end
endmodule
