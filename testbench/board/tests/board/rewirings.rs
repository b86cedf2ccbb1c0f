//! Lines that are crossed and widths that differ, and what the host meant.

use crate::bench::{Bench, assert_says, causes, choices, diagnosis, play, play_through, rested, started};
use comseg_board::causes::Diagnosis;
use comseg_board::host::i2c;
use comseg_board::setup::Choices;
use comseg_board::traffic::NibblePhase;
use comseg_board::wires::{Enables, Wires};
use comseg_model::PinMap;
use rstest::rstest;

const WIDE: &str = "38 0C 01 06";
const NARROW: &str = ".3 .3 .3 .2 28 0C 01 06";
const TEXT: &str = "'Howdy, =20 'world C0 'It =20 'is =20 '21.5";
const ROWS: [&str; 2] = ["Howdy, world", "It is 21.5"];

fn sound(wires: Wires) -> Wires {
    wires
}

fn reversed(wires: Wires) -> Wires {
    let open = wires.driven.trailing_zeros() % 8;
    Wires { db: wires.db.reverse_bits() << open, ..wires }
}

fn d0_and_d1_swapped(wires: Wires) -> Wires {
    Wires { db: wires.db & 0xFC | wires.db.reverse_bits() >> 6, ..wires }
}

#[track_caller]
fn assert_reads_right(board: &Bench, found: &str, claim: &str) {
    assert_eq!(causes(board), found);
    let cause = &diagnosis(board).causes[0];
    assert_says(&cause.message, claim);
    assert_says(&cause.message, "reads \"Howdy, world / It is 21.5\"");
    assert_eq!(cause.screen.as_ref().unwrap(), &ROWS);
}

#[rstest]
#[case("8bit", WIDE, reversed, "likely line-order", "are reversed")]
#[case("4bit", NARROW, reversed, "likely line-order", "are reversed")]
#[case("4bit", NARROW, |wires: Wires| Wires { rs: wires.rw, rw: wires.rs, ..wires }, "likely line-order", "RS and R/W are swapped")]
#[case("4bit", NARROW, |wires: Wires| Wires { e: Enables(wires.rw.into()), rw: wires.e.has(0), ..wires }, "likely line-order", "R/W and E are swapped")]
#[case("4bit", NARROW, |wires: Wires| Wires { e: Enables(wires.rs.into()), rs: wires.e.has(0), ..wires }, "likely line-order", "RS and E are swapped")]
#[case("8bit ks0066u", "0C 28 0C 01 06", sound, "likely bus-width", "0x28 went out on eight wires")]
#[case("4bit", ".3 .3 .3 .2 38 0C 01 06", sound, "likely bus-width", "sends nibbles in pairs")]
#[case("4bit", ".3 38 0C 01 06", sound, "likely bus-width", "sends nibbles in pairs")]
fn the_traffic_is_read_as_the_host_meant_it(
    #[case] names: &str,
    #[case] start_up: &str,
    #[case] wiring: fn(Wires) -> Wires,
    #[case] found: &str,
    #[case] claim: &str,
) {
    let mut board = rested(choices(names));
    play_through(&mut board, wiring, &format!("{start_up} {TEXT}"));
    assert_reads_right(&board, found, claim);
}

#[test]
fn it_is_dated_by_the_first_strobe_and_the_broken_rules_follow_from_it() {
    let mut board = rested(choices(""));
    play_through(&mut board, reversed, &format!("{WIDE} {TEXT}"));
    let mut findings = board.final_findings();
    assert_eq!(Diagnosis::of(&board, &mut findings).causes[0].time_s, 0.050_000_27);
    assert_eq!(findings.violations[0].follows, Some("line-order"));
}

#[test]
fn traffic_that_is_joined_needs_no_start_up() {
    let mut board = rested(choices("4bit"));
    board.join(NibblePhase::HighNibble);
    play_through(&mut board, reversed, &format!("80 {TEXT}"));
    assert_reads_right(&board, "likely line-order", "are reversed");
}

#[test]
fn each_half_of_a_40x4_is_read_by_its_own_enable() {
    let mut board = rested(choices("40x4"));
    play_through(&mut board, reversed, &format!("{WIDE} {TEXT}"));
    let lower = |wires: Wires| Wires { e: Enables(wires.e.0 << 1), ..reversed(wires) };
    play_through(&mut board, lower, &format!("{WIDE} 'Lower"));
    assert_eq!(diagnosis(&board).causes[0].screen.as_ref().unwrap(), &[ROWS[0], ROWS[1], "Lower", ""]);
}

/// D0 and D1 make other letters of letters, so only the user can tell.
#[test]
fn the_expected_screen_confirms_what_the_bytes_leave_open() {
    let mut board = rested(choices(""));
    play_through(&mut board, d0_and_d1_swapped, "38 0C 'Hello");
    assert_eq!(causes(&board), "");
    board.observation.expected = Some(vec!["Hello".into()]);
    assert_says(
        &diagnosis(&board).causes[0].message,
        "D0 and D1 are swapped. Taken so, the traffic reads \"Hello\", as expected",
    );
    board.observation.expected = Some(vec!["Hfllo".into()]);
    assert_eq!(causes(&board), "");
}

#[test]
fn a_line_that_sticks_later_does_not_hide_crossed_ones() {
    let mut board = rested(choices("4bit"));
    play_through(&mut board, reversed, &format!("{NARROW} {TEXT}"));
    play_through(
        &mut board,
        |wires| Wires { db: reversed(wires).db | 0x80, ..wires },
        "80 'The =20 'quick =20 'brown C0 'fox =20 'jumps",
    );
    assert_says(&diagnosis(&board).causes[0].message, "are reversed");
}

#[rstest]
#[case::as_if_two_were_swapped("", "38 0E 01 06 '12+34=46 01", |wires: Wires| Wires { db: wires.db & !0x10, ..wires }, "38 0E 01 06 '56*78=4368")]
#[case::as_if_the_width_had_changed("4bit", ".3 .3 .3 .2 28 0C 01 06 'Hi", |wires: Wires| Wires { rs: false, ..wires }, "'8 C0 'Hello 80 '84 C0 'world")]
fn a_line_that_sticks_after_a_sound_start_is_no_rewiring(
    #[case] names: &str,
    #[case] before: &str,
    #[case] wiring: fn(Wires) -> Wires,
    #[case] then: &str,
) {
    let mut board = rested(choices(names));
    play(&mut board, before);
    play_through(&mut board, wiring, then);
    assert_eq!(diagnosis(&board).first_cause().unwrap().kind.name(), "stuck-line");
}

#[test]
fn crossed_lines_are_found_from_glyphs_that_are_written_row_by_row() {
    let swapped = |wires: Wires| Wires { db: wires.db & 0xDB | wires.db << 3 & 0x20 | wires.db >> 3 & 0x04, ..wires };
    let rows = String::from_iter(
        (0..64).map(|place| format!("{:02X} ={:02X} ", 0x40 + place % 8 * 8 + place / 8, place * 7 % 32)),
    );
    let mut board = rested(choices(""));
    play_through(&mut board, swapped, &format!("{WIDE} {rows} 80 =00 =01"));
    assert_says(&diagnosis(&board).causes[0].message, "D2 and D5 are swapped");
}

#[test]
fn bytes_on_four_wires_are_told_by_their_start_up() {
    let mut board = rested(choices(""));
    play_through(&mut board, |wires| Wires { driven: 0xF0, ..wires }, &format!("{WIDE} {TEXT}"));
    assert_says(&diagnosis(&board).causes[0].message, "only DB4-7 arrive");
}

#[test]
fn bytes_for_the_other_pin_map_are_read_by_it() {
    let board = &mut started(Choices { host_pin_map: Some(PinMap::Mjkdz), ..choices("i2c") });
    play(board, TEXT);
    assert_reads_right(board, "likely other-expander", "the pin map `mjkdz`, not `common`");
}

#[test]
fn writes_to_registers_are_for_another_expander() {
    let mut board = rested(choices("i2c"));
    [0x80, 0x84].repeat(5).into_iter().for_each(|pins| i2c::write(&mut board, &[0x09, pins]));
    assert_says(&diagnosis(&board).causes[0].message, "a backpack with the MCP23008");
}
