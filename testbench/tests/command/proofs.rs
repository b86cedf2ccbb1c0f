//! The Verilog's properties, proved by induction; and a fault that each proof must refuse.

use crate::sandbox::{Ran, repository};
use crate::verilog::edited;
use rstest::rstest;

#[rstest]
#[case::one_com_selected("one-com", "COM1 << next_slot_i;", "COM1 << next_slot_i | {COMS{next_slot_i == 6'd5}};")]
#[case::line_length("length", "cell_end_o ? 3'd0 :", "line_end_o ? 3'd1 : cell_end_o ? 3'd0 :")]
#[case::frame_length("length", "slot_q == last_slot;", "slot_q == last_slot - 6'd1;")]
#[case::address_valid("address", "address_d = folded(address_o, next_n_i);", "address_d = address_o;")]
#[case::no_transfer_lost("transfer", "accepted = status_read | ~busy;", "accepted = 1'b1;")]
#[case::no_transfer_taken_twice(
    "transfer",
    "acknowledge_o <= request_sync_q[1];",
    "acknowledge_o <= request_sync_q[1] & ~rs_i;"
)]
#[case::busy_ends(
    "busy",
    "remaining_q <= remaining_q - 14'd1;",
    "remaining_q <= remaining_q - {13'd0, payload_i != 8'hA5};"
)]
#[ignore = "needs Yosys"]
fn a_proof_holds_and_refuses_a_fault(
    #[case] proof: &str,
    #[case] text: &str,
    #[case] becomes: &str,
    #[values("s6a0069", "s6a0079")] chip: &str,
) {
    let prove = |changes: &[(&str, &str)]| {
        let script = repository().join("rtl-model/formal/prove");
        Ran::of(edited(changes).command(script.to_str().unwrap()).args([proof, chip, "dut.v"]))
    };
    prove(&[]).exits(0);
    prove(&[(text, becomes)]).exits(1).says("proof did fail");
}
