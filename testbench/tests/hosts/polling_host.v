// An 8-bit host that polls the busy flag and reads its text back, on a controller at 350 kHz.
`timescale 1ns / 1ns
`default_nettype none

module polling_host;
  reg osc = 1'b0, por_n = 1'b1, lcd_e = 1'b0, lcd_rs = 1'b0, lcd_rw = 1'b0, driving = 1'b0;
  reg [7:0] outgoing = 8'h00, seen;
  wire [7:0] lcd_data, from_chip;
  wire chip_drives;

  assign lcd_data = driving ? outgoing : 8'hZZ;
  assign lcd_data = chip_drives ? from_chip : 8'hZZ;

  // The dump is of the bus, so the glass is left off.
  /* verilator lint_off PINCONNECTEMPTY */
  controller u_controller (
      .osc_i(osc), .por_n_i(por_n), .reset_n_i(1'b1),
      .e_i(lcd_e), .rs_i(lcd_rs), .rw_i(lcd_rw), .db_i(lcd_data), .db_o(from_chip), .db_oe_o(chip_drives),
      .clk1_o(), .clk2_o(), .m_o(), .d_o(), .com_outer_o(), .com_low_o(), .seg_outer_o(), .seg_low_o()
  );
  /* verilator lint_on PINCONNECTEMPTY */

  initial forever #1429 osc = ~osc;

  task strobe(input rs, input rw, input [7:0] value);
    begin
      {lcd_rs, lcd_rw, driving, outgoing} = {rs, rw, ~rw, value};
      #100 lcd_e = 1'b1;
      #400 seen = lcd_data;
      lcd_e = 1'b0;
      #2000;
    end
  endtask

  task transfer(input rs, input rw, input [7:0] value);
    begin
      seen = 8'h80;
      while (seen >= 8'h80) strobe(0, 1, 8'h00);
      strobe(rs, rw, value);
    end
  endtask

  initial begin
    $dumpfile("host.vcd");
    $dumpvars(2, polling_host);
    #10 por_n = 1'b0;
    #10 por_n = 1'b1;
    #30_000_000 transfer(0, 0, 8'h38);
    transfer(0, 0, 8'h0C);
    transfer(0, 0, 8'h01);
    transfer(1, 0, "H");
    transfer(1, 0, "D");
    transfer(1, 0, "L");
    transfer(0, 0, 8'h80);
    repeat (3) transfer(1, 1, 8'h00);
    $finish;
  end
endmodule

`default_nettype wire
