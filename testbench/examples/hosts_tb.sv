// Both Verilog hosts, each on a drop-in display.
`timescale 1ns / 1ps

module hosts_tb;
  logic fast_clk = 0, slow_clk = 0, rst_n = 0;
  wire rs, rw, e, scl, sda;
  wire [7:0] db;

  initial forever #125 fast_clk = !fast_clk;
  initial forever #500 slow_clk = !slow_clk;

  polling_host u_polling (.clk(fast_clk), .rst_n, .lcd_rs(rs), .lcd_rw(rw), .lcd_e(e), .lcd_db(db));
  comseg_lcd #(.SETUP("16x2 fosc=190kHz")) u_lcd (.rs, .rw, .e, .db);

  i2c_host u_i2c (.clk(slow_clk), .rst_n, .scl, .sda);
  comseg_backpack #(.SETUP("20x4 backpack=0x27")) u_backpack (.scl, .sda);

  initial begin
    #2000 rst_n = 1;
    repeat (90) #1ms;  // One delay is cut to 32 bits of picoseconds by Verilator 5.006.
    u_lcd.expect_row(0, "Hello");
    u_backpack.expect_row(0, "Hello");
    u_lcd.report;
    u_backpack.report;
    $finish;
  end
endmodule
