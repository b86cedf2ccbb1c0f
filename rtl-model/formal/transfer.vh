// No transfer is lost, changed or taken twice: the status shows the address that the transfers so far
// lead to, and a byte that was written reads back.

`include "bus_monitor.vh"

// An address in a gap acts as one in the next line (docs/model.md, "Assumed behaviour").
function [6:0] past_gap(input [6:0] address, input n);
  past_gap = exists(address, 1'b0, n) ? address : address + line_stride(n) - line_length(n);
endfunction

function [6:0] stepped(input [6:0] address, input up, input in_cgram, input n);
  if (in_cgram) stepped = (up ? address + 7'd1 : address - 7'd1) & 7'h3F;
  else if (up) stepped = past_gap(address + 7'd1, n);
  else if (column(address, n) != 0) stepped = address - 7'd1;
  else stepped = address - line_stride(n) + line_length(n) - 7'd1;
endfunction

reg increment_q;
reg [6:0] address_q;
wire [6:0] next_address =
    is_clear_or_home ? 7'h00
    : is_set_cgram ? {1'b0, byte_q[5:0]}
    : is_set_ddram ? past_gap(byte_q[6:0], n_q)
    : rs_q || is_cursor_shift ? stepped(address_q, rs_q ? increment_q : byte_q[2], in_cgram_q, n_q)
    : in_cgram_q ? address_q
    : past_gap(address_q, next_n);

// One byte is followed, and since watch_i is free that is any byte. Clear and a change of N end the watch.
reg watching_q, watched_in_cgram_q;
reg [6:0] watched_address_q;
reg [7:0] watched_byte_q;
wire at_watched = watching_q && {in_cgram_q, address_q} == {watched_in_cgram_q, watched_address_q};
wire goes_to_watched = watching_q && {next_in_cgram, next_address} == {watched_in_cgram_q, watched_address_q};

// Only these load the data register, so after anything else a read is stale ("Read Data from RAM").
wire fetches = is_set_cgram || is_set_ddram || is_read || (is_cursor_shift && !in_cgram_q);
reg fetched_q;

always @(posedge osc_i or negedge bus_rst_n)
  if (!bus_rst_n) begin
    increment_q <= 1'b1;
    {address_q, watching_q, watched_in_cgram_q, watched_address_q, watched_byte_q, fetched_q} <= 0;
  end else if (executes) begin
    if (is_clear) increment_q <= 1'b1;
    if (is_entry_mode) increment_q <= byte_q[1];
    address_q <= next_address;
    if (is_write && (watch_i || at_watched))
      {watching_q, watched_in_cgram_q, watched_address_q, watched_byte_q} <= {1'b1, in_cgram_q, address_q, byte_q};
    if (is_clear || next_n != n_q) watching_q <= 1'b0;
    fetched_q <= fetches && goes_to_watched;
  end

wire shows_address =
    eight_bit_q ? db_o[6:0] == address_q : low_nibble_q ? db_o[7:4] == address_q[3:0] : db_o[6:4] == address_q[6:4];
wire shows_byte =
    eight_bit_q ? db_o == watched_byte_q : db_o[7:4] == (low_nibble_q ? watched_byte_q[3:0] : watched_byte_q[7:4]);
wire watched_read = data_read && !busy && fetched_q;

assert_property each_transfer_moves_the_address_once (!(status_read && address_is_due) || shows_address);
assert_property a_written_byte_reads_back (!watched_read || shows_byte);

reg wrote_while_busy_q;  // Since the last write that counted.
always @(negedge e_i or negedge bus_rst_n)
  if (!bus_rst_n) wrote_while_busy_q <= 1'b0;
  else if (!rw_i) wrote_while_busy_q <= busy;

// Reset leaves spaces in DDRAM and zeros in CGRAM, so neither would show that a write arrived.
wire reads_back = watched_read && shows_byte && byte_ends && watched_byte_q != " " && watched_byte_q != 0;
cover_property ddram_reads_back (reads_back && !in_cgram_q && eight_bit_q);
cover_property cgram_reads_back_in_4_bit_mode (reads_back && in_cgram_q && !eight_bit_q);
cover_property a_write_while_busy_is_ignored (
    status_read && eight_bit_q && !db_o[7] && is_write && wrote_while_busy_q && shows_address && address_q != 0
);

`ifdef FORMAL
`include "bus_invariants.vh"
`PROBE(1, chip_increment, \chip.u_processor.u_executor.increment_q )
`PROBE(8, data_register, \chip.u_processor.data_register )
`PROBE(1, bank, \chip.u_processor.u_ram.bank_q )
`PROBE(8, prefetched_code, \chip.u_processor.u_ram.next_code_q )
`PROBE(8, prefetched_row, \chip.u_processor.u_ram.next_row_q )
`PROBE(8, ddram_address, \chip.u_processor.u_ram.ddram_q.address_q )
`PROBE(8, ddram_word, \chip.u_processor.u_ram.ddram_q.word_q )
`PROBE(6, cgram_address, \chip.u_processor.u_ram.cgram_q.address_q )
`PROBE(8, cgram_word, \chip.u_processor.u_ram.cgram_q.word_q )

// Each one_word_memory remembers the watched write.
(* hierconn *) wire \chip.u_processor.u_ram.ddram_q.pick = executes && is_write && watch_i;
(* hierconn *) wire \chip.u_processor.u_ram.cgram_q.pick = executes && is_write && watch_i;

// The array has no gaps between its lines.
wire [1:0] watched_line = WIDE && n_q ? watched_address_q[6:5] : WIDE || n_q ? watched_address_q[6] : 1'b0;
wire [6:0] watched_index = watched_line * line_length(n_q) + column(watched_address_q, n_q);
wire is_stored = watched_in_cgram_q ? {cgram_address, cgram_word} == {watched_address_q[5:0], watched_byte_q}
                                    : {ddram_address, ddram_word} == {bank, watched_index, watched_byte_q};
wire [7:0] prefetched = next_in_cgram ? prefetched_row : prefetched_code;
always @* begin
  assert ({chip_increment, chip_address} == {increment_q, address_q});
  assert (!watching_q || (!in_reset_q && exists(watched_address_q, watched_in_cgram_q, n_q) && is_stored));
  assert (!(executes && goes_to_watched && fetches && !osc_i) || prefetched == watched_byte_q);
  assert (!fetched_q || data_register == watched_byte_q);
end
`endif
