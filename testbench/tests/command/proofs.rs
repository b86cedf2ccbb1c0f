//! The properties of the Verilog's ports, proved by induction, and their covers; and faults that each must refuse.

use crate::sandbox::{Ran, repository};
use crate::verilog::edited;
use rstest::rstest;

const BUSY_FOR_EVER: (&str, &str) = ("wire busy = initialising_i | (request_o ^ acknowledge_i);", "wire busy = 1'b1;");
const COM1_FOR_EVER: (&str, &str) = ("selected = COM1 << next_slot_i;", "selected = COM1;");

fn prove(proof: &str, chip: &str, changes: &[(&str, &str)]) -> Ran {
    let script = repository().join("rtl-model/formal/prove");
    Ran::of(edited(changes).command(script.to_str().unwrap()).args([proof, chip, "dut.v"]))
}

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
    "remaining_q <= remaining_q - 1;",
    "remaining_q <= remaining_q - {13'd0, payload_i != 8'hA5};"
)]
#[ignore = "needs Yosys and Icarus Verilog"]
fn a_proof_holds_and_refuses_a_fault(
    #[case] proof: &str,
    #[case] text: &str,
    #[case] becomes: &str,
    #[values("s6a0069", "s6a0079")] chip: &str,
) {
    let prove = |changes: &[(&str, &str)]| prove(proof, chip, changes);
    prove(&[]).exits(0);
    prove(&[(text, becomes)]).exits(1).says("proof did fail");
}

/// The HD44780U has the A-type waveform and a late address; the others differ in their busy times and N after reset.
#[rstest]
#[case("hd44780u", &["one-com", "length", "address", "transfer", "busy"])]
#[case("ks0066u", &["busy"])]
#[case("splc780d", &["busy"])]
#[case("st7066u", &["busy"])]
#[ignore = "needs Yosys and Icarus Verilog"]
fn the_proofs_hold_where_another_chip_differs(#[case] chip: &str, #[case] proofs: &[&str]) {
    proofs.iter().for_each(|proof| _ = prove(proof, chip, &[]).exits(0));
}

#[rstest]
#[case::one_com("one-com", &["every_com_at_both_levels", "a_dot_is_lit"])]
#[case::length("length", &["a_frame_of_every_com", "narrow.a_frame_of_8_lines", "narrow.a_frame_of_11_lines"])]
#[case::address("address", &["a_write_steps_over_a_gap", "a_shift_steps_back_over_it", "cgram_wraps_in_4_bit_mode"])]
#[case::transfer("transfer", &["ddram_reads_back", "cgram_reads_back_in_4_bit_mode", "a_write_while_busy_is_ignored"])]
#[case::busy(
    "busy",
    &["ready_after_reset", "ready_after_clear", "ready_after_a_function_set", "ready_after_a_write", "ready_after_a_4_bit_read"]
)]
#[ignore = "needs Yosys and Icarus Verilog"]
fn a_dead_chip_fails_every_proof_and_reaches_no_cover(#[case] proof: &str, #[case] covers: &[&str]) {
    let ran = prove(proof, "s6a0069", &[BUSY_FOR_EVER, COM1_FOR_EVER]).exits(1).says("proof did fail");
    covers.iter().fold(ran, |ran, cover| ran.says(&format!("cover {cover} is not reached")));
}

/// The witness names the property, which shows that it fails itself and not only an invariant beside it.
#[rstest]
#[case::two_coms("one-com", ("COM1 << next_slot_i;", "COM1 << next_slot_i | COM1;"), &["one_com_is_selected"])]
#[case::one_com_for_ever("one-com", COM1_FOR_EVER, &["clk1_selects_the_next_com"])]
#[case::segs_inverted("one-com", ("{SEGS{m_o}};", "{SEGS{~m_o}};"), &["levels_follow_m"])]
#[case::no_latch("one-com", ("if (latch_i) lit_o <= stages;", "lit_o <= stages;"), &["a_line_holds_still"])]
#[case::no_clk1("length", ("clk1_o = clk1_start_q ^ clk1_end_q;", "clk1_o = 1'b0;"), &["every_line_ends"])]
#[case::short_line(
    "length",
    ("cell_end_o ? 3'd0 :", "line_end_o ? 3'd1 : cell_end_o ? 3'd0 :"),
    &["no_line_is_cut_short", "only_a_last_line_changes_length"]
)]
#[case::long_frame("length", ("tall_q ? 6'd10 :", "tall_q ? 6'd11 :"), &["every_frame_ends", "no_frame_is_cut_short"])]
#[case::step_into_a_gap("address", ("folded(address_o + 7'd1, n_i);", "address_o + 7'd1;"), &["address_is_in_no_gap"])]
#[case::write_while_busy("transfer", ("status_read | ~busy;", "1'b1;"), &["each_transfer_moves_the_address_once"])]
#[case::write_lost("transfer", ("wipe_ddram_i ? SPACE : data_i;", "SPACE;"), &["a_written_byte_reads_back"])]
#[case::always_busy("busy", BUSY_FOR_EVER, &["busy_ends"])]
#[case::never_busy("busy", ("{busy, address_i};", "{1'b0, address_i};"), &["busy_lasts_its_time"])]
#[case::drives_without_e("busy", ("db_oe_o = e_i & rw_i;", "db_oe_o = rw_i;"), &["db_is_driven_only_in_a_read"])]
#[ignore = "needs Yosys and Icarus Verilog"]
fn each_property_refuses_a_fault(#[case] proof: &str, #[case] fault: (&str, &str), #[case] properties: &[&str]) {
    let ran = prove(proof, "s6a0069", &[fault]).exits(1).says("proof did fail");
    properties.iter().fold(ran, |ran, property| ran.says(&format!("property {property} fails")));
}

#[test]
#[ignore = "needs Yosys and Icarus Verilog"]
fn a_cover_refuses_a_blank_display_that_the_properties_allow() {
    let ran = prove("one-com", "s6a0069", &[("dot_o = dots[0];", "dot_o = 1'b0;")]).exits(1);
    assert!(ran.stdout.starts_with("proved"), "{}", ran.stdout);
    ran.says("cover a_dot_is_lit is not reached");
}

/// The RAM that stands in for DDRAM must not hide a fault of the real one's inputs.
#[test]
#[ignore = "needs Yosys and Icarus Verilog"]
fn the_induction_refuses_a_lost_byte_that_the_witness_never_writes() {
    let fault = ("wipe_ddram_i ? SPACE : data_i;", "wipe_ddram_i || data_i == 8'hA5 ? SPACE : data_i;");
    prove("transfer", "s6a0069", &[fault]).exits(1).says("proof did fail").says("reached in");
}
