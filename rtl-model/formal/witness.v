// One run from power-on, through the pins alone, that must reach every cover of a proof.
`default_nettype none

module witness;
  parameter [63:0] CHIP = "s6a0069";

  reg osc = 1'b0, por_n = 1'b1, e = 1'b0, rs = 1'b0, rw = 1'b0;
  reg [7:0] db = 8'hFF;
  wire [7:0] db_out;

  harness #(.CHIP(CHIP)) proof (
      .osc_i(osc), .por_n_i(por_n), .reset_n_i(1'b1),
      .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db), .watch_i(1'b1), .db_o(db_out)
  );

  // Shared with assert_property and cover_property.
  event started, settled, ended;
  integer clocks = 0, covers_left = 0;
  reg failed = 1'b0;

  task finish;
    begin
      ->ended;
      #1 if (!failed && covers_left == 0) $display("reached in %0d clocks", clocks);
      $finish;
    end
  endtask

  // Judges the pins, once the last change has gone through.
  task settle;
    begin
      #1 ->settled;
      #1 if (covers_left == 0) finish;
    end
  endtask

  task run(input integer count);
    repeat (count) begin
      {osc, clocks} = {1'b1, clocks + 32'd1};
      settle;
      osc = 1'b0;
      settle;
    end
  endtask

  reg four_bit = 1'b0;
  reg [7:0] seen, answer;

  task strobe(input [7:0] value);
    begin
      db = value;
      settle;
      e = 1'b1;
      settle;
      {seen, e} = {db_out, 1'b0};
      settle;
    end
  endtask

  task transfer(input register, input read, input [7:0] value);
    begin
      {rs, rw} = {register, read};
      strobe(value);
      answer = seen;
      if (four_bit) strobe({value[3:0], 4'hF});
    end
  endtask

  // Polls at every clock, and gives up when even a reset would be over.
  task await_ready;
    integer deadline;
    begin
      deadline = clocks + proof.RESET_CLOCKS;
      transfer(0, 1, 8'hFF);
      while (answer[7] !== 1'b0) begin
        if (clocks > deadline) finish;
        run(1);
        transfer(0, 1, 8'hFF);
      end
      run(2);  // The HD44780U's address comes 1.5 clocks late.
      transfer(0, 1, 8'hFF);
    end
  endtask

  task send(input register, input read, input [7:0] value);
    begin
      transfer(register, read, value);
      await_ready;
    end
  endtask

  localparam [7:0] CLEAR = 8'h01, DISPLAY_ON = 8'h0C, CURSOR_LEFT = 8'h10, SET_CGRAM = 8'h40, SET_DDRAM = 8'h80;
  localparam [7:0] FUNCTION_SET = 8'h20, DL = 8'h10, N = 8'h08, F = 8'h04;
  localparam integer LONGEST_FRAME = 11 * 400;

  initial begin
    #1 ->started;
    por_n = 1'b0;
    settle;
    por_n = 1'b1;
    settle;
    transfer(0, 1, 8'hFF);
    run(proof.RESET_CLOCKS - 1);
    await_ready;

    send(0, 0, FUNCTION_SET | DL | N);
    send(0, 0, CLEAR);
    send(0, 0, DISPLAY_ON);
    transfer(1, 0, "H");
    send(1, 0, "x");  // Too early.

    // Over the end of the first line, and back to read what was written there.
    send(0, 0, SET_DDRAM | (proof.WIDE ? 8'h17 : 8'h27));
    send(1, 0, "i");
    send(0, 0, CURSOR_LEFT);
    send(1, 1, 8'hFF);

    transfer(0, 0, FUNCTION_SET | N);
    four_bit = 1'b1;
    await_ready;
    send(0, 0, SET_CGRAM | 8'h3F);
    send(1, 0, 8'h15);
    send(0, 0, SET_CGRAM | 8'h3F);
    send(1, 1, 8'hFF);

    // A duty starts with the next frame, and a B-type waveform takes two frames to show both levels.
    run(3 * LONGEST_FRAME);
    send(0, 0, FUNCTION_SET | F);
    run(LONGEST_FRAME);
    send(0, 0, FUNCTION_SET);
    run(2 * LONGEST_FRAME);
    finish;
  end
endmodule

`default_nettype wire
