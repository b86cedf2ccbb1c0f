// What ties the chip's handshake and modes to bus_monitor.vh. Helpers for the induction only.

`PROBE(2, power_released, \chip.u_reset_synchroniser.released_q )
`PROBE(2, released, \chip.u_processor.u_reset_synchroniser.released_q )
`PROBE(1, chip_powered, \chip.u_processor.powered_q )
`PROBE(1, chip_eight_bit, \chip.u_processor.u_bus_interface.eight_bit_q )
`PROBE(1, chip_low_nibble, \chip.u_processor.u_bus_interface.second_q )
`PROBE(4, chip_high_nibble, \chip.u_processor.u_bus_interface.high_q )
`PROBE(1, chip_rs, \chip.u_processor.rs )
`PROBE(1, chip_rw, \chip.u_processor.rw )
`PROBE(8, chip_byte, \chip.u_processor.payload )
`PROBE(1, request, \chip.u_processor.request )
`PROBE(1, acknowledge, \chip.u_processor.acknowledge )
`PROBE(1, initialising, \chip.u_processor.initialising )
`PROBE(2, request_sync, \chip.u_processor.u_executor.request_sync_q )
`PROBE(14, remaining, \chip.u_processor.u_executor.remaining_q )
`PROBE(1, chip_n, \chip.u_processor.n_o )
`PROBE(1, chip_in_cgram, \chip.u_processor.in_cgram )
`PROBE(7, chip_address, \chip.u_processor.address )
`PROBE(1, late_first_clock, \chip.u_processor.u_late_address.first_clock_q )
`PROBE(1, late_half_clock, \chip.u_processor.u_late_address.half_clock_later_q )

// Two edges pass a reset or a request through its synchroniser, and a third loads a request's count.
wire [1:0] synchronised = {busy_for_q >= 2, busy_for_q >= 1};
wire counting = in_reset_q ? synchronised[1] : busy_for_q >= 3;

always @* begin
  assert (chip_powered == powered_q);
  assert (powered_q ? power_released == 2'b11 : in_reset_q && power_released == released);
  assert ({chip_eight_bit, chip_low_nibble, chip_high_nibble} == {eight_bit_q, low_nibble_q, high_nibble_q});
  assert (!(eight_bit_q && low_nibble_q));
  assert ({chip_rs, chip_rw, chip_byte} == {rs_q, rw_q, byte_q});
  assert ({initialising, request, acknowledge} == {in_reset_q, sent_q, finished_q});
  assert (!in_reset_q || (sent_q == finished_q && eight_bit_q));
  assert (released == (in_reset_q ? synchronised : 2'b11));
  assert (request_sync == ({2{finished_q}} ^ (in_reset_q ? 2'b00 : synchronised)));
  assert (busy ? busy_for_q < busy_clocks : busy_for_q == 0);
  assert (counting ? remaining == busy_clocks - busy_for_q : in_reset_q || remaining == 0);
  assert ({chip_n, chip_in_cgram} == {n_q, in_cgram_q} && exists(chip_address, in_cgram_q, n_q));
  assert (late_first_clock == after_data_q[0] && late_half_clock == after_data_q[osc_i]);
end
