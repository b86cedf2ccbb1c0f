// What comseg_lcd and comseg_backpack share. Verilator reaches the C library by DPI, and Icarus by comseg_vpi.c.
`ifdef VERILATOR
  import "DPI-C" function int comseg_hdl_open(input string setup);
  import "DPI-C" function int comseg_hdl_lines(input int lcd, input longint now, input int high, input int low);
  import "DPI-C" function int comseg_hdl_next_change(input int lcd, input longint now);
  import "DPI-C" function int comseg_hdl_expect_row(input int lcd, input longint now, input int row, input string text);
  import "DPI-C" function int comseg_hdl_report(input int lcd, input longint now);
  `define COMSEG_CALL(name) name
`else
  `define COMSEG_CALL(name) $``name
`endif

  int handle;

  task automatic power_on;
    handle = `COMSEG_CALL(comseg_hdl_open)(SETUP);
    if (handle < 0) $fatal(1, "comseg cannot set up the display");
  endtask

  // Gives the display's answer to nets that stand so, in the bits of comseg_hdl_lines.
  function automatic logic [31:0] answer_to(input logic [13:0] nets, input logic [13:0] wired);
    int high, low;
    high = 0;
    low  = 0;
    for (int line = 0; line < 14; line++) begin
      high[line] = wired[line] && nets[line] === 1'b1;
      low[line]  = wired[line] && nets[line] === 1'b0;
    end
    return `COMSEG_CALL(comseg_hdl_lines)(handle, $time, high, low);
  endfunction

  // Counts from 0. A row that differs is printed, and makes `report` fail.
  task automatic expect_row(input int row, input string text);
    if (`COMSEG_CALL(comseg_hdl_expect_row)(handle, $time, row, text) < 0) $fatal(1, "comseg cannot check that row");
  endtask

  // Prints the screen, its causes and the margin. An error or a wrong row is fatal.
  task automatic report;
    if (`COMSEG_CALL(comseg_hdl_report)(handle, $time) != 0) $fatal(1, "the display's checks failed");
  endtask
