//! Causes over a whole capture: facts on the wires, hints, what is done on purpose, and what the user knows.

use crate::sandbox::{Ran, Sandbox, causes_in, rules_in};
use crate::traffic::{RS, Traffic, common};
use rstest::rstest;
use serde_json::{Value, json};

const D5: u16 = 1 << 1;
const D6: u16 = 1 << 2;
const RW: u16 = 1 << 5;
const E: u16 = 1 << 6;

fn report(arguments: &str) -> Ran {
    Sandbox::replay("traffic", arguments)
}

fn certainties(result: &Value) -> Vec<(&str, &str)> {
    let causes = result["causes"].as_array().unwrap().iter();
    causes.map(|cause| (cause["cause"].as_str().unwrap(), cause["certainty"].as_str().unwrap())).collect()
}

#[rstest]
#[case(
    "noise-on-e.csv.gz",
    "noise",
    "at 1094.7160 ms, shown: E is high for only 125 ns here; its strobes last 2.00 µs"
)]
#[case(
    "noise-nack.csv.gz",
    "noise",
    "answered before and after, but dropped out for 470 µs and refused 3 of the host's writes. A nibble was lost"
)]
#[case("d5-open-after-start.csv.gz", "stuck-line", "D5 is high from strobe 15 on")]
#[case("d5-d6-bridged.csv.gz", "bridged-lines", "D5 and D6 are equal at every one of 218 strobes")]
#[case("two-swap-and-rs-low.csv.gz", "stuck-line", "RS is low at every one of 218 strobes")]
#[case("16x1-second-half.csv.gz --module 16x1", "off-glass", "columns 9 to 16 start at 0x40")]
#[case("glyphs-before-start.csv.gz --power-on 0s", "unwritten-glyph", "The glyphs were sent before the start-up")]
fn a_report_has_its_one_cause_and_all_else_follows(#[case] arguments: &str, #[case] cause: &str, #[case] words: &str) {
    let text = report(arguments).says(words).stdout;
    assert!(
        text.lines().last().unwrap().contains(cause) && !text.contains("error [") && !text.contains("warning ["),
        "{text}"
    );
    assert_eq!(certainties(&report(&format!("{arguments} --json")).json()), [(cause, "shown")]);
}

#[rstest]
#[case("first-letter-only.csv.gz", "first-letter-only", "write() returns 0")]
#[case("rows-1-3-2-4.csv.gz --module 20x4", "row-order", "from row 1 into row 3")]
fn a_hint_stays_out_of_the_last_line(#[case] arguments: &str, #[case] hint: &str, #[case] words: &str) {
    let text = report(arguments).exits(0).says(&format!("hint [{hint}]")).says(words).stdout;
    assert!(text.lines().last().unwrap().starts_with("ok    the host works"), "{text}");
    assert_eq!(certainties(&report(&format!("{arguments} --json")).json()), [(hint, "possible")]);
}

#[rstest]
#[case("cut-among-symbols.csv.gz --initialised", "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°")]
#[case("cut-among-symbols.csv.gz", "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°")]
#[case("marquee-sound.csv.gz", "quee text that r")]
#[case("home-first-start-sound.csv.gz", "Home first")]
#[case("midrun-glyphs-sound.csv.gz --initialised", "▒▒  ▒▒▒ ▒▒▒ ▒▒▒")]
#[case("slow-module.csv.gz --module 20x4", "Line one")]
#[case("sound-but-blank.csv.gz", "Hello World")]
#[case::with_too_little_evidence("d5-flaky.csv.gz", "Flow    7 l/oin")]
fn nothing_is_held_against(#[case] arguments: &str, #[case] first_row: &str) {
    let result = report(&format!("{arguments} --json")).exits(0).json();
    assert_eq!((&result["screen"][0], rules_in(&result), causes_in(&result)), (&json!(first_row), vec![], vec![]));
    assert_eq!(result["left_to_check"], json!([]));
}

#[rstest]
#[case("sound-but-blank.csv.gz --seen blank", &["The contrast", "The supply", "The backlight", "The backpack", "The wait after power-on", "The logic levels"])]
#[case("home-first-start-sound.csv.gz --seen blocks --power-on 0s", &["The contrast, if every row", "R/W", "The contacts", "The logic levels"])]
#[case(
    "slow-module.csv.gz --module 20x4 --seen garbled",
    &["A slow module. Below 182 kHz the wait after Clear at 60.6640 ms", "The contacts", "Noise", "R/W", "The wait after", "The logic levels", "The PWM", "The character ROM"]
)]
#[case::nothing_where_there_is_a_cause("noise-on-e.csv.gz --seen garbled", &[])]
fn what_is_left_to_check_comes_in_order(#[case] arguments: &str, #[case] starts: &[&str]) {
    let result = report(&format!("{arguments} --json")).json();
    let checks = result["left_to_check"].as_array().unwrap();
    assert!(
        checks.len() == starts.len()
            && checks.iter().zip(starts).all(|(check, start)| check.as_str().unwrap().starts_with(start)),
        "{checks:#?}"
    );
}

/// Clear takes 1.53 ms at 270 kHz, and this host waits 2 ms. At 95 % of the limit it lasts 2.105 ms, which costs the whole of the H.
#[test]
fn a_slow_module_is_shown_as_it_would_look() {
    let mut traffic = Traffic::parallel();
    traffic.start_up().command(0x01, 1988).text("Hello");
    traffic.changes.iter_mut().skip(1 + 3 * 10).for_each(|(at, _)| *at += 1000);
    let ran = Sandbox::with("c", traffic.vcd()).comseg("replay c --seen garbled").exits(0);
    ran.says("Below 207 kHz").says("│ello    ").says("ok    but the traffic does not explain what you see");
}

/// A meter that is redrawn five times a second.
fn meter(passes: usize) -> Traffic {
    let mut traffic = Traffic::parallel();
    traffic.wait(50_000).start_up();
    for pass in 0..passes {
        traffic
            .command(0x80, 100)
            .text("Druck")
            .command(0xC0, 100)
            .text(&format!("{:4} hPa", 990 + pass % 7))
            .wait(200_000);
    }
    traffic
}

/// Twelve strobes start the display, and a pass has thirty. Each strobe is three changes.
fn spoilt(passes: std::ops::Range<usize>, spoil: fn(u16) -> u16) -> Traffic {
    let (mut traffic, change) = (meter(200), |pass: usize| 1 + 3 * (12 + 30 * pass));
    traffic.changes[change(passes.start)..change(passes.end)]
        .iter_mut()
        .for_each(|(_, levels)| *levels = spoil(*levels));
    traffic
}

#[rstest]
#[case(150..200, |levels| levels & !D6, "stuck-line", "D6 is low from strobe 4512 on, of 6012")]
#[case(100..120, |levels| levels | D5, "stuck-line", "D5 is high from strobe 3013 until strobe 3613")]
#[case(199..200, |levels| levels | RS, "stuck-line", "RS is high from strobe 5967 on")]
#[case(150..200, |levels| levels | RW, "stuck-line", "R/W is high from strobe 4513 on")]
#[case(150..200, |levels| levels & !E, "stuck-line", "E stops after strobe 4512")]
#[case(150..200, |levels| if levels & (D5 | D6) == 0 { levels } else { levels | D5 | D6 }, "bridged-lines", "D5 and D6 are equal from strobe 4510 on")]
fn a_line_may_fail_at_any_time(
    #[case] passes: std::ops::Range<usize>,
    #[case] spoil: fn(u16) -> u16,
    #[case] cause: &str,
    #[case] words: &str,
) {
    let result = Sandbox::with("c", spoilt(passes, spoil).vcd()).comseg("replay c --json").says(words).json();
    assert_eq!(causes_in(&result), [cause]);
}

#[test]
fn rs_that_is_disturbed_for_one_nibble_is_noise() {
    let mut traffic = meter(8);
    traffic.changes[1 + 3 * (12 + 30 * 5 + 4)..][..3].iter_mut().for_each(|(_, levels)| *levels &= !RS);
    Sandbox::with("c", traffic.vcd()).comseg("replay c").exits(1).says("cause [noise]").says("RS itself was disturbed");
}

#[test]
fn a_strobe_that_is_lost_after_long_sound_traffic_gives_a_hint_beside_the_error() {
    let mut traffic = meter(8);
    traffic.changes.truncate(1 + 3 * (12 + 30 * 5 + 4));
    traffic.strobe(RS | 7).wait(100).command(0xC0, 100).text("more").command(0x80, 100);
    Sandbox::with("c", traffic.vcd())
        .comseg("replay c")
        .exits(1)
        .says("error [split-byte]")
        .says("hint [noise]")
        .says("lost or gained");
}

#[test]
fn a_backpack_that_stops_answering_is_not_at_a_wrong_address() {
    let rows = crate::traffic::port_bytes().into_iter().zip(0..).map(|((at, byte), number)| match number {
        ..50 => format!("{},0x27,{byte},Write,ACK\n", at as f64 / 1e6),
        _ => format!("{},0x27,,Write,NAK\n", at as f64 / 1e6),
    });
    let table = "Time [s],Address,Data,Read/Write,ACK/NAK\n".to_owned() + &rows.collect::<String>();
    let text = Sandbox::with("c", table).comseg("replay c").says("cause [no-answer]").stdout;
    assert!(!text.contains("Check the address"), "{text}");
}

#[rstest]
#[case::blinking(&[0x08, 0x0C, 0x08], &[])]
#[case::going_dark(&[0x08], &["display-off"])]
#[case::scrolling(&[0x18; 6], &[])]
fn what_is_done_at_a_pace_that_can_be_watched_is_meant(#[case] commands: &[u8], #[case] causes: &[&str]) {
    let mut traffic = Traffic::hello();
    commands.iter().for_each(|&command| _ = traffic.wait(500_000).command(command, 100));
    for traffic in [traffic.over_i2c(0x27, common), traffic] {
        let result = Sandbox::with("c", traffic.vcd()).comseg("replay c --json").exits(0).json();
        assert_eq!((&result["screen"], causes_in(&result)), (&json!(["", ""]), causes.to_vec()));
    }
}

#[test]
fn text_before_the_start_up_is_lost() {
    let mut traffic = Traffic::parallel();
    traffic.wait(50_000).text("Hi").start_up();
    Sandbox::with("c", traffic.vcd()).comseg("replay c --power-on 0s").says("The text was sent before the start-up");
}

#[rstest]
#[case("", "possible")]
#[case("--seen blocks", "likely")]
fn only_the_person_can_tell_that_there_was_no_start_up(#[case] flag: &str, #[case] certainty: &str) {
    let vcd = Traffic::parallel().wait(50_000).command(0x80, 100).text("Hello").vcd();
    let result = Sandbox::with("c", vcd)
        .comseg(&format!("replay c --json {flag}"))
        .says("an earlier start-up is assumed")
        .json();
    assert_eq!(certainties(&result), [("not-started", certainty)]);
}

/// As the chip gets it, on eight lines.
fn eight_bit(text: &str, spoil: fn(u8) -> u8) -> String {
    let names = vec!["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "E"];
    let mut traffic = Traffic { names, ..Traffic::parallel() };
    let bytes =
        [0x38, 0x0E, 0x01, 0x06].map(|byte| (0, byte)).into_iter().chain(text.bytes().map(|byte| (0x100, byte)));
    for levels in bytes.map(|(rs, byte)| rs | u16::from(spoil(byte))) {
        traffic.set(levels, 4).set(levels | 0x200, 4).set(levels, 2000);
    }
    traffic.vcd()
}

fn swap_d1_and_d2(byte: u8) -> u8 {
    byte & !6 | byte >> 1 & 2 | byte << 1 & 4
}

/// None of these can be told from sound traffic by the wires alone.
#[rstest]
#[case(eight_bit("Pressure", swap_d1_and_d2), "Pressure", "likely: D1 and D2 are swapped")]
#[case(eight_bit("Pressure", |byte| byte), "Pressure", "")]
#[case(eight_bit("pressure_up", |byte| if byte > 0x71 { byte | 8 } else { byte }), "pressure_up", "possible: Each of 6 wrong characters is the expected one with D3 high")]
fn the_expected_screen_makes_a_fault_testable(#[case] vcd: String, #[case] expected: &str, #[case] words: &str) {
    let sandbox = Sandbox::with("c", vcd);
    assert_eq!(causes_in(&sandbox.comseg("replay c --json").exits(0).json()), [""; 0]);
    sandbox.comseg(&format!("replay c --expect-screen {expected}")).exits(i32::from(!words.is_empty())).says(words);
}

#[test]
fn a_screen_that_is_as_expected_has_no_hint() {
    let result = report("first-letter-only.csv.gz --json --expect-screen A H").exits(0).json();
    assert_eq!(causes_in(&result), [""; 0]);
}

#[test]
fn a_pin_that_never_moves_is_not_rs() {
    let mut traffic = Traffic::parallel();
    traffic.start_up().command(0x80, 100).command(0xC0, 100);
    Sandbox::with("c", traffic.shuffled(&[4, 5, 6, 0, 1, 2, 3]).vcd()).comseg("replay c").exits(2).says("--map");
}

#[test]
fn one_letter_is_enough_for_a_hint_once_more_is_expected() {
    let sandbox = Sandbox::with("c", Traffic::parallel().start_up().text("H").vcd());
    assert_eq!(causes_in(&sandbox.comseg("replay c --json").json()), [""; 0]);
    sandbox.comseg("replay c --expect-screen Hello").exits(1).says("hint [first-letter-only]");
}

#[test]
fn a_warning_that_shows_on_the_glass_leaves_nothing_to_check() {
    let vcd = Traffic::hello().command(0x40, 100).text("more").vcd();
    let text =
        Sandbox::with("c", vcd).comseg("replay c --seen garbled").says("ok    but see the warning: cgram-text").stdout;
    assert!(!text.contains("left to check"), "{text}");
}

#[test]
fn a_supply_that_never_comes_up_is_named() {
    let mut traffic = Traffic::hello();
    traffic.names.push("VDD");
    Sandbox::with("c", traffic.vcd()).comseg("replay c").exits(2).says("VDD is low from start to end");
}

/// The chip is too busy to take each 0, so the start-up works.
#[test]
fn a_start_up_in_whole_bytes_is_no_wiring_fault_and_misleads_no_guess() {
    let mut traffic = Traffic::parallel();
    [0x30, 0x30, 0x30, 0x20, 0x28, 0x0C, 0x01, 0x06].into_iter().for_each(|byte| _ = traffic.command(byte, 5000));
    traffic.text("DISPLAY ON").command(0x01, 2000).text("CURSOR ON");
    for traffic in [traffic.shuffled(&[4, 5, 6, 0, 1, 2, 3]), traffic] {
        let result = Sandbox::with("c", traffic.vcd()).comseg("replay c --json").exits(1).json();
        assert_eq!(
            (&result["screen"][0], rules_in(&result)[0], causes_in(&result)),
            (&json!("CURSOR ON"), "busy", vec![])
        );
    }
}

/// Taken for text, the addresses of a host that sets many would pass for katakana.
#[test]
fn a_backlight_that_comes_on_after_the_start_up_is_not_rs() {
    let mut traffic = Traffic::parallel();
    traffic.names.push("LIGHT");
    let lit_from = traffic.start_up().changes.len();
    traffic.text("Demo");
    (0..10).for_each(|step| _ = traffic.command(0x80, 100).command(0xC0, 100).command(0xCF - step, 100).text("Co"));
    traffic.changes[lit_from..].iter_mut().for_each(|(_, levels)| *levels |= 1 << 7);
    Sandbox::with("c", traffic.shuffled(&[7, 4, 5, 6, 0, 1, 2, 3]).vcd()).comseg("replay c").exits(0).says("rs=D1");
}

#[test]
fn a_blank_screen_that_is_expected_confirms_no_crossed_wires() {
    let mut traffic = Traffic::hello();
    traffic.wait(500_000).strobe(0).strobe(0);
    let result = Sandbox::with("c", traffic.vcd()).comseg("replay c --json --expect-screen=").exits(1).json();
    assert_eq!(certainties(&result), [("stuck-line", "possible")], "a Clear with D4 low is just this 0x00");
}

/// Paired the other way they would be a Clear, with too short a wait after it.
#[test]
fn a_few_cursor_shifts_are_paired_by_their_rests() {
    let mut traffic = Traffic::parallel();
    traffic.command(0x10, 100_000).command(0x10, 100);
    assert_eq!(rules_in(&Sandbox::with("c", traffic.vcd()).comseg("replay c --json").exits(0).json()), [""; 0]);
}

#[rstest]
#[case::a_backslash(Traffic::parallel().start_up().text("a\\b").vcd(), "--expect-screen a\\b", "has no `\\` at 0x5C. Define it")]
#[case::a_row_over_another(
    Traffic::hello().command(0xC0, 100).text("two").command(0xC0, 100).text("three").vcd(),
    "--module 20x4 --expect-screen Hello two three",
    "\"three\" is expected on row 3, which starts at 0x14, but was written to row 2, at 0x40"
)]
#[case::a_hint_that_is_borne_out(
    Traffic::parallel().start_up().text("abcdefghijklmnopqrstuvwxyz").vcd(),
    "--module 20x4 --expect-screen abcdefghijklmnopqrst uvwxyz",
    "cause [row-order]"
)]
#[case::a_glyph_code_after_its_rows(
    Traffic::parallel().start_up().command(0x40, 100).text("\x04\x0E\x1F\x04\x04\x04\x04\0\0").vcd(),
    "--seen blank",
    "likely: The last data went into CGRAM"
)]
#[case::full_rows_at_the_offsets_of_a_20x4(
    Traffic::hello().command(0x94, 100).text("0123456789abcdef").command(0xD4, 100).text("0123456789abcdef").vcd(),
    "--module 16x4",
    "likely: Rows 3 and 4 were written from 0x14 and 0x54"
)]
fn sound_traffic_may_put_its_text_wrongly(#[case] vcd: String, #[case] flags: &str, #[case] words: &str) {
    Sandbox::with("c", vcd).comseg(&format!("replay c {flags}")).says(words);
}

#[test]
fn two_still_lines_point_at_the_drivers_pins() {
    let mut traffic = meter(3);
    traffic.changes.iter_mut().for_each(|(_, levels)| *levels = *levels & !15 | (*levels & 15) >> 2);
    Sandbox::with("c", traffic.vcd()).comseg("replay c").says("D7 is low throughout as well");
}

#[test]
fn glyphs_that_are_written_row_by_row_are_no_stuck_line() {
    let names = vec!["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "E"];
    let mut traffic = Traffic { names, ..Traffic::parallel() };
    let rows = (0..64).flat_map(|place| [0x40 + place % 8 * 8 + place / 8, 0x100 + place * 7 % 32]);
    for levels in
        [0x38, 0x0C, 0x01, 0x06, 0x80].into_iter().chain(rows).chain([0x80, 0x100, 0x101, 0x120, 0x14F, 0x14B])
    {
        traffic.set(levels, 4).set(levels | 0x200, 4).set(levels, 2000);
    }
    assert_eq!(Sandbox::with("c", traffic.vcd()).comseg("replay c --json").exits(0).json()["causes"], json!([]));
}

#[test]
fn two_start_ups_and_no_text_are_no_stuck_rs() {
    let vcd = Traffic::parallel().wait(50_000).start_up().start_up().vcd();
    assert_eq!(causes_in(&Sandbox::with("c", vcd).comseg("replay c --json").exits(0).json()), [""; 0]);
}

#[test]
fn a_short_pulse_in_a_simulation_is_the_hosts_own() {
    let result = report("noise-on-e.csv.gz --resolution 0 --json").exits(1).json();
    assert_eq!((causes_in(&result), rules_in(&result)[0]), (vec![], "e-width"));
}
