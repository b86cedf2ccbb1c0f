// What a host can work out from its own pins and a count of OSC: which transfers the chip must take,
// for how long it is busy with each, and the modes that they set. It reads no output of the chip.

// The S6A0079 ignores RESET until the power-on reset has ended ("Initializing").
reg powered_q;
wire bus_rst_n = por_n_i && !(WIDE && powered_q && !reset_n_i);

reg in_reset_q;
reg sent_q, finished_q;  // Each toggles once for a transfer.
wire busy = in_reset_q || sent_q != finished_q;

wire status_read = e_i && rw_i && !rs_i;
wire data_read = e_i && rw_i && rs_i;

reg eight_bit_q, low_nibble_q;
reg [3:0] high_nibble_q;
reg rs_q, rw_q;  // With byte_q, the last transfer that the chip had to take.
reg [7:0] byte_q;
wire byte_ends = eight_bit_q || low_nibble_q;
wire [7:0] host_byte = eight_bit_q ? db_i : {high_nibble_q, db_i[7:4]};

always @(negedge e_i or negedge bus_rst_n)
  if (!bus_rst_n) begin
    eight_bit_q <= 1'b1;
    {low_nibble_q, high_nibble_q, sent_q, rs_q, rw_q, byte_q} <= 0;
  end else if (!busy || (rw_i && !rs_i)) begin
    low_nibble_q <= !byte_ends;
    if (!byte_ends && !rw_i) high_nibble_q <= db_i[7:4];
    if (byte_ends && (rs_i || (!rw_i && host_byte != 0))) begin
      {sent_q, rs_q, rw_q, byte_q} <= {!sent_q, rs_i, rw_i, host_byte};
      if (!rs_i && host_byte[7:5] == 3'b001) eight_bit_q <= host_byte[4];
    end
  end

// The datasheets' instruction table.
wire is_write = rs_q && !rw_q;
wire is_read = rs_q && rw_q;
wire is_clear = !rs_q && byte_q == 8'h01;
wire is_clear_or_home = !rs_q && byte_q[7:2] == 0;
wire is_entry_mode = !rs_q && byte_q[7:2] == 1;
wire is_cursor_shift = !rs_q && byte_q[7:3] == 5'b00010;
wire is_function_set = !rs_q && byte_q[7:5] == 3'b001;
wire is_set_cgram = !rs_q && byte_q[7:6] == 2'b01;
wire is_set_ddram = !rs_q && byte_q[7];

reg [13:0] busy_for_q;  // Rising edges of OSC.
wire [13:0] busy_clocks =
    in_reset_q ? RESET_CLOCKS : rs_q ? DATA_CLOCKS : is_clear_or_home ? CLEAR_CLOCKS : OTHER_CLOCKS;
wire last_clock = busy && busy_for_q == busy_clocks - 14'd1;
wire executes = last_clock && !in_reset_q;

reg n_q, in_cgram_q;
wire next_n = is_function_set ? byte_q[3] : n_q;
wire next_in_cgram = is_set_cgram || (in_cgram_q && !is_set_ddram && !is_clear_or_home);

// The HD44780U's address is due 1.5 clocks after a data transfer's busy time (tADD, p.25).
reg [1:0] after_data_q;
wire address_is_due = !LATE_ADDRESS || !(after_data_q[0] || (after_data_q[1] && osc_i));

always @(posedge osc_i or negedge bus_rst_n)
  if (!bus_rst_n) begin
    {in_reset_q, n_q} <= {1'b1, N_AFTER_RESET};
    {finished_q, busy_for_q, in_cgram_q, after_data_q} <= 0;
  end else begin
    busy_for_q <= busy && !last_clock ? busy_for_q + 14'd1 : 14'd0;
    if (last_clock) in_reset_q <= 1'b0;
    if (executes) {finished_q, n_q, in_cgram_q} <= {sent_q, next_n, next_in_cgram};
    after_data_q <= {after_data_q[0], executes && rs_q};
  end

always @(posedge osc_i or negedge por_n_i)
  if (!por_n_i) powered_q <= 1'b0;
  else if (last_clock) powered_q <= 1'b1;

// The datasheets' DDRAM maps: a line starts at each multiple of the stride, and a gap follows it.
function [7:0] line_stride(input n);
  line_stride = WIDE ? (n ? 8'h20 : 8'h40) : (n ? 8'h40 : 8'h80);
endfunction

function [6:0] line_length(input n);
  line_length = WIDE ? (n ? 7'd24 : 7'd48) : (n ? 7'd40 : 7'd80);
endfunction

function [6:0] column(input [6:0] address, input n);
  column = address & (line_stride(n) - 8'd1);
endfunction

function exists(input [6:0] address, input in_cgram, input n);
  exists = in_cgram ? address <= 7'h3F : column(address, n) < line_length(n);
endfunction
