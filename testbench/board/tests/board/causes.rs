//! Causes in the state that the traffic leaves, and how they are put together.

use crate::bench::{
    Bench, after, assert_says, causes, choices, diagnosis, from_power_on, play, play_through, print, record_i2c,
    rested, started,
};
use comseg_board::causes::Diagnosis;
use comseg_board::host::{Host, i2c};
use comseg_board::observation::Seen;
use comseg_board::rules::Rule;
use comseg_board::setup::Choices;
use comseg_board::wires::{Enables, Wires};
use comseg_model::{Millivolts, Picoseconds};
use rstest::rstest;

#[rstest]
#[case::nothing("16x2", "", "shown not-started", "The chip has had no instruction")]
#[case::half_a_start_up("16x2", "38 08", "shown not-started", "traffic stops after")]
#[case::text_alone("16x2", "'Hi", "shown not-started", "\"Hi\" came with no start-up")]
#[case::text_first("16x2", "'Hi 38 0C 01", "shown not-started", "before the start-up, which wiped it")]
#[case::never_on("16x2", "38 'Hi", "shown display-off", "never switched on")]
#[case::off_again("16x2", "38 0C 'Hi 08", "shown display-off", "switched off here")]
#[case::off_once_after_a_while("16x2", "38 0C 'Hi ~ 0C ~ 08", "shown display-off", "switched off here")]
#[case::the_lower_half("40x4", "38 0C 'Hi", "shown not-started", "On E2, the chip")]
#[case::utf_8("16x2", "38 0C C0 '21°C", "likely text-encoding", "Row 2 holds 0xC2 0xB0, which is `°` in UTF-8")]
#[case::after_a_letter("16x2", "38 0C '..a°", "likely text-encoding", "send 0xDF")]
#[case::before_one("16x2", "38 0C '...°C", "likely text-encoding", "send 0xDF")]
#[case::with_a_byte_that_is_no_character("16x2", "38 0C '€", "likely text-encoding", "has no `€`")]
#[case::latin_1("16x2", "38 0C '21 =B0", "likely text-encoding", "Row 1 holds 0xB0, which is `°` in Latin-1")]
#[case::a_line_end("16x2", "38 0C 'Hi =0D", "shown unwritten-glyph", "not println")]
#[case::a_strings_end("16x2", "38 0C 'Hi =00", "shown unwritten-glyph", "If it ends a string")]
#[case::six_rows_of_a_glyph(
    "16x2",
    "38 0C 58 =01 =02 =03 =04 =05 =06 80 =03",
    "shown unwritten-glyph",
    "Send 0x58 and"
)]
#[case::a_glyphs_second_code("16x2", "38 0C 'Hi =08", "possible unwritten-glyph", "Send 0x40 and")]
#[case::a_whole_line_end("16x2", "38 0C 'Hello =0D =0A", "shown unwritten-glyph", "not println")]
#[case::utf_8_that_the_row_cuts_off("16x2", "38 0C '1.Привет, =D0", "likely text-encoding", "`П` in UTF-8")]
#[case::a_tall_glyph("8x1-5x11", "34 0C =03", "shown unwritten-glyph", "Send 0x50 and")]
fn hidden_text_is_told(#[case] module: &str, #[case] script: &str, #[case] found: &str, #[case] part: &str) {
    let board = from_power_on(module, script);
    assert_eq!(causes(&board), found);
    assert_says(&diagnosis(&board).causes[0].message, part);
}

#[rstest]
#[case::an_empty_display_that_is_off("38 0C 08")]
#[case::blinking("38 0C 'Hi ~ 08 ~ 0C ~ 08")]
#[case::early_text_that_is_sent_again("'Hi 38 0C 01 'Hi")]
#[case::and_then_cleared("'Hi 38 0C 01 'Hi 01")]
#[case::seven_rows_of_a_glyph("38 0C 58 =01 =02 =03 =04 =05 =06 =07 80 =0B")]
#[case::the_first_code_of_the_rom("38 0C =10")]
#[case::katakana_that_passes_for_utf_8("38 0C 'a. =C2 =B0 '.a")]
#[case::a_line_of_katakana("38 0C =BA =DD =C6 =C1 =CA =20 =BE =B6 =B2 =C0 =C5 =B6")]
#[case::a_code_that_is_no_text("38 0C 'a =EF =A0 =B1 '.b")]
#[case::a_long_vowel_after_no_digit("38 0C 'a =B0")]
fn what_a_host_may_well_mean_is_no_cause(#[case] script: &str) {
    assert_eq!(causes(&from_power_on("16x2", script)), "");
}

#[rstest]
#[case::text_in_cgram("38 0C 40 'Hi", Some("cgram-text"))]
#[case::a_second_line_in_one_line_mode("30 0C C0 'Hi", Some("line-mode"))]
#[case::that_has_left_it("38 0C 40 'Hi 80", None)]
#[case::beside_text_that_shows("38 0C 'Hi 40 'Hi", None)]
#[case::the_display_off("38 0C 'Hi 08", Some("display-off"))]
fn a_blank_screen_is_put_down_to_a_cause_or_a_rule(#[case] script: &str, #[case] reason: Option<&str>) {
    assert_eq!(diagnosis(&from_power_on("16x2", script)).blanked_by, reason);
}

#[rstest]
#[case(2000, "the lit dots are 0 % dark")]
#[case(9000, "the unlit dots are 100 % dark")]
fn a_wrong_contrast_blanks_the_screen(#[case] vlcd: u32, #[case] part: &str) {
    let mut board = started(Choices { vlcd: Some(Millivolts(vlcd)), ..choices("") });
    print(&mut board, "Hi");
    assert_says(&diagnosis(&board).causes[0].message, part);
    assert_eq!(diagnosis(&board).blanked_by, Some("contrast"));
}

#[test]
fn the_backlight_is_off_since_the_first_byte_without_it() {
    let mut board = after("i2c", "'Hi");
    let start = board.now;
    i2c::write(&mut board, &[0x00, 0x01]);
    assert_eq!(causes(&board), "shown backlight-off");
    assert_eq!(diagnosis(&board).causes[0].time_s, board.findings.seconds(start + Picoseconds::ns(182_500)));
}

#[test]
fn a_backlight_that_the_host_blinks_is_no_cause() {
    let found = |off_ms: u64| {
        let mut board = after("i2c", "'Hi");
        i2c::write(&mut board, &[0x00]);
        board.now += Picoseconds::ms(off_ms);
        i2c::write(&mut board, &[0x08, 0x00]);
        causes(&board)
    };
    assert_eq!([19, 20].map(found), ["shown backlight-off", ""]);
}

#[test]
fn a_backpack_that_stops_answering_is_told_from_one_that_drops_out() {
    let mut board = after("i2c", "'Hi");
    record_i2c(&mut board, &[(0, true), (0, false), (0, false), (0, false)]);
    assert_eq!((causes(&board).as_str(), diagnosis(&board).has_wiring_fault()), ("shown no-answer", true));
    record_i2c(&mut board, &[(0, true), (0, false), (0, true)]);
    assert_says(&diagnosis(&board).causes[0].message, "for 660 µs and refused 3 of the host's writes. What was sent");
    record_i2c(&mut board, &[(0, false)]);
    assert_eq!(causes(&board), "shown no-answer");
}

#[test]
fn a_chip_that_was_never_called_is_blank_by_the_rule() {
    let mut board = rested(Choices { host_address: Some(0x3F), ..choices("i2c") });
    play(&mut board, "38");
    assert_eq!((causes(&board).as_str(), diagnosis(&board).blanked_by), ("", Some("i2c-nack")));
}

#[test]
fn a_screen_that_is_as_expected_has_no_cause_in_memory() {
    let mut board = after("", "'Hi 94 'you");
    let mut found = |rows: &[&str]| {
        board.observation.expected = Some(rows.iter().map(ToString::to_string).collect());
        causes(&board)
    };
    assert_eq!([found(&["Hi "]), found(&["Hi", "", "you"])], ["", "likely off-glass"]);
}

#[rstest]
#[case::a_line_that_never_moves("Hm}!!!", "Hm}###", "shown stuck-line", Some("D1 is low from strobe 5 on"))]
#[case::two_cells_of_a_line_that_rests("Hmm!!", "Hmm##", "likely stuck-line", None)]
#[case::one_cell("Hmm!!", "Hmm!#", "possible stuck-line", None)]
#[case::one_that_does(
    "Cmmis off",
    "Cooks off",
    "possible stuck-line",
    Some("3 wrong characters is the expected one with D1 low")
)]
fn the_expected_screen_shows_up_a_line(
    #[case] sent: &str,
    #[case] meant: &str,
    #[case] found: &str,
    #[case] part: Option<&str>,
) {
    let mut board = after("", "80");
    print(&mut board, sent);
    board.observation.expected = Some(vec![meant.into()]);
    assert_eq!(causes(&board), found);
    part.into_iter().for_each(|part| assert_says(&diagnosis(&board).causes[0].message, part));
}

/// The second word of each.
fn left_to_check(board: &mut Bench, seen: Seen) -> String {
    board.observation.seen = Some(seen);
    let Diagnosis { left_to_check, .. } = diagnosis(board);
    Vec::from_iter(left_to_check.iter().filter_map(|check| check.split([',', '.']).next()?.split(' ').take(2).last()))
        .join(" ")
}

#[rstest]
#[case("", "'Hi", Seen::Blank, "contrast supply backlight contacts R/W logic")]
#[case("", "'Hi 80 ?", Seen::Blank, "contrast supply backlight contacts logic")]
#[case("i2c", "'Hi", Seen::Blank, "contrast supply backlight backpack logic")]
#[case("", "'Hi", Seen::Blocks, "contrast R/W contacts logic")]
#[case("", "'Hi", Seen::Garbled, "contacts Noise R/W logic PWM character")]
#[case("", "'Hi 01 'Hi", Seen::Garbled, "slow contacts Noise R/W logic PWM character")]
#[case("", "'Hi 80 ?", Seen::Garbled, "busy contacts Noise logic PWM character")]
#[case::a_cause_explains_it("", "'Hi 08", Seen::Blank, "")]
fn sound_traffic_leaves_things_to_check(
    #[case] names: &str,
    #[case] script: &str,
    #[case] seen: Seen,
    #[case] checks: &str,
) {
    assert_eq!(left_to_check(&mut after(names, script), seen), checks);
}

#[test]
fn logic_levels_that_were_judged_are_not_left_to_check() {
    let mut board = started(Choices { host_vdd: Some(Millivolts(5000)), ..choices("") });
    assert_eq!(left_to_check(&mut board, Seen::Blocks), "contrast R/W contacts");
}

#[test]
fn an_error_leaves_nothing_else_to_check() {
    let mut board = after("", "'Hi");
    (0..2).for_each(|_| Host::default().write(&mut board, true, b'!'));
    assert_eq!(left_to_check(&mut board, Seen::Garbled), "");
}

/// Clear's 1.53 ms at 270 kHz fill the 2 ms that it is given at 206.5 kHz, and the slow module is 5 % below that.
#[test]
fn a_slow_module_loses_what_follows_the_tightest_wait() {
    let mut board = from_power_on("4x2", "30 0C 01 'abc");
    left_to_check(&mut board, Seen::Garbled);
    let slow = &diagnosis(&board).left_to_check[0];
    assert_says(slow, "Below 207 kHz the wait after Clear");
    assert_says(slow, "At 196 kHz it looks so:\n┌────┐\n│bc  │");
}

#[rstest]
#[case::on_four_lines("4bit", "80 =00", true)]
#[case::the_first_code_of_the_rom("4bit", "80 =10", false)]
#[case::sent_again("4bit", "40 =01 =01 =01 =01 =01 =01 =01 80 =00", false)]
#[case::on_eight("8bit", "80 =00", false)]
fn glyphs_before_the_start_up_are_spoilt(#[case] bus: &str, #[case] then: &str, #[case] is_told: bool) {
    let mut board = rested(choices(bus));
    let (glyph, start_up) = if bus == "4bit" { (".4", ".3 .3 .3 .2 28") } else { ("40", "38") };
    play(&mut board, &format!("{glyph} {} {start_up} 0C 01 {then}", "=01 ".repeat(7)));
    let first = diagnosis(&board).causes.into_iter().next();
    assert_eq!(first.is_some_and(|cause| cause.message.contains("glyphs were sent before the start-up")), is_told);
}

#[test]
fn rules_on_bytes_that_are_broken_before_the_start_up_follow_from_it() {
    let mut board = Bench::with_model(choices("").resolve().unwrap());
    play(&mut board, "~ 'Hi ? 38 0C 01 A8");
    board.findings.report(Rule::EWidth, "", Picoseconds::ms(31), format_args!("too short"));
    let mut findings = board.final_findings();
    Diagnosis::of(&board, &mut findings);
    let follows = findings.violations.iter().map(|violation| (violation.rule, violation.follows.is_some()));
    assert_eq!(Vec::from_iter(follows), [(Rule::StaleRead, true), (Rule::BadAddress, false), (Rule::EWidth, false)]);
}

#[test]
fn what_a_chip_holds_after_a_lost_write_is_no_evidence() {
    let mut board = after("", "'Hi");
    [0x08, 0x0C].into_iter().for_each(|byte| Host::default().write(&mut board, false, byte));
    assert_eq!(causes(&board), "");
}

#[test]
fn a_cause_is_printed_with_its_time_and_comes_with_the_hidden_rows() {
    let [off, hint] = ["'Hi 08", "8F 'Hi"].map(|script| diagnosis(&after("", script)));
    assert!(!off.has_wiring_fault() && hint.first_cause().is_none());
    assert_eq!(off.causes[0].screen, Some(vec!["Hi".into(), String::new()]));
    assert_eq!(diagnosis(&from_power_on("", "38")).causes[0].screen, None);
    // Each write takes 280 ns and is followed by 2 ms, and E falls 10 ns before its end.
    let hint = &diagnosis(&from_power_on("", "38 0C 8F 'Hi")).causes[0];
    assert_says(&hint.to_string(), "hint [off-glass] at 58.0014 ms, possible: \"i\" is at");
}

#[rstest]
#[case("aqm1602")]
#[case("40x4")]
fn a_slow_module_is_drawn_only_where_one_plain_chip_can_replay_it(#[case] module: &str) {
    let mut board = after(module, "01 'abc");
    left_to_check(&mut board, Seen::Garbled);
    let checks = diagnosis(&board).left_to_check.concat();
    assert!(checks.contains("A slow module") && !checks.contains("looks so"), "{checks}");
}

#[test]
fn the_certainty_of_a_line_grows_with_each_spoilt_byte() {
    let mut board = after("40x2", "'Hello, =20 'world C0 'again 80");
    let mut stages = vec![causes(&board)];
    for letter in "1480,a21.5:7,xHi,again".chars() {
        play_through(&mut board, |wires| Wires { db: wires.db | 0x80, ..wires }, &format!("'{letter}"));
        stages.push(causes(&board));
    }
    stages.dedup();
    assert_eq!(stages, ["", "possible stuck-line", "likely stuck-line", "shown stuck-line"]);
}

#[rstest]
#[case::utf_8(
    "'съешь C0 'ещё 80 'этих C0 'мягких 80 'булок C0 'да 80 'выпей C0 'чаю 01 'широкая",
    "likely text-encoding"
)]
#[case::line_ends("'Hello =0D =0A =0D =0A", "shown unwritten-glyph")]
fn codes_that_a_host_is_known_to_send_are_no_sign_of_a_line(#[case] script: &str, #[case] found: &str) {
    assert_eq!(causes(&after("", script)), found);
}

#[test]
fn a_screen_that_a_broken_rule_has_spoilt_is_no_sign_that_e_stopped() {
    let is_blamed = |is_hasty: bool| {
        let mut board = after("", "'Hi");
        (0..=u8::from(is_hasty)).for_each(|_| Host::default().write(&mut board, true, b'!'));
        for db in [0x01, 0x02, 0x01, 0x02] {
            board.now += Picoseconds::ms(1);
            board.set_wires(Wires { db, ..board.wires() });
        }
        board.observation.expected = Some(vec!["Hi!!".into()]);
        diagnosis(&board).has_wiring_fault()
    };
    assert_eq!([false, true].map(is_blamed), [true, false]);
}

#[test]
fn what_is_shown_on_the_wires_is_told_of_a_screen_that_is_as_expected() {
    let mut board = after("", "'Hi ? ? ?");
    board.observation.expected = Some(vec!["Hi".into()]);
    assert_eq!(causes(&board), "shown stuck-line");
}

#[test]
fn a_narrow_glyph_that_is_redrawn_for_ever_is_no_stuck_line() {
    let row = |number: usize| ["=00", "=04", "=0E", "=0A"][number * number / 7 % 4];
    let glyph = |pass: usize| format!("40 {} ", Vec::from_iter((8 * pass..8 * pass + 8).map(row)).join(" "));
    let board = after("4bit", &(String::from_iter((0..100).map(glyph)) + "80 =00"));
    assert_eq!(diagnosis(&board).first_cause(), None);
}

#[rstest]
#[case::a_marquee("~ 18")]
#[case::a_terminal_that_sets_no_address("~ 'ok, =20 '12.")]
fn rs_may_rest_for_ever_in_sound_traffic(#[case] pass: &str) {
    let board = after("40x2", &format!("'Hello {}", format!("{pass} ").repeat(500)));
    assert_eq!(causes(&board), "");
}

#[test]
fn what_the_chip_holds_is_only_a_hint_from_the_time_that_a_line_is_in_doubt() {
    assert_eq!(causes(&after("", "'Hi 0C 08")), "shown display-off");
    assert_eq!(causes(&after("", "'Hi 0C 08 00")), "possible bridged-lines, possible display-off");
}

#[test]
fn a_backpack_that_drops_out_within_a_byte_leaves_the_chip_out_of_phase() {
    let mut board = after("i2c", "'Hi .8");
    record_i2c(&mut board, &[(0, false), (0, true)]);
    assert_says(&diagnosis(&board).causes[0].message, "A nibble was lost");
}

#[test]
fn a_pulse_or_a_change_of_rs_that_is_unlike_the_others_is_noise() {
    let mut board = after("", "'Hello, =20 'world");
    for e in [Enables::FIRST, Enables::NONE] {
        board.now += Picoseconds::ns(50);
        board.set_wires(Wires { e, ..board.wires() });
    }
    board.findings.resolution = Picoseconds(1);
    assert_says(&diagnosis(&board).causes[0].message, "E is high for only 50.0 ns here; its strobes last 230 ns");
    let mut board = after("4bit", "'a 81 'b 82 'c 83 'd 84 'e .6");
    Host::default().write_nibble(&mut board, true, 0x6);
    play(&mut board, "~ 'g 87");
    board.findings.resolution = Picoseconds(1);
    assert_says(&diagnosis(&board).causes[0].message, "RS itself was disturbed");
}

#[test]
fn what_is_seen_makes_a_warning_telling_and_one_letter_enough() {
    let [mut warned, mut letter] = ["'Hi 40 'Hi", "'H"].map(|script| after("", script));
    assert_eq!(diagnosis(&warned).telling_warning, None);
    (warned.observation.seen, letter.observation.seen) = (Some(Seen::Garbled), Some(Seen::Garbled));
    assert_eq!([&warned, &letter].map(|board| diagnosis(board).telling_warning), [Some(Rule::CgramText), None]);
    assert_eq!(causes(&letter), "possible first-letter-only");
}

#[test]
fn e_that_stops_within_a_byte_is_more_than_a_hint() {
    let found = |script: &str| {
        let mut board = after("4bit", script);
        for db in [0x50, 0xA0].repeat(8) {
            board.now += Picoseconds::us(100);
            board.set_wires(Wires { db, ..board.wires() });
        }
        causes(&board)
    };
    assert_eq!(["'Hi", "'Hi .8"].map(found), ["possible stuck-line", "likely stuck-line"]);
}
