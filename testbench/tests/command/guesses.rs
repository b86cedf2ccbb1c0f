//! What `replay` works out for itself: the lines, and where in the traffic a capture begins.

use crate::sandbox::{COMSEG, Ran, Sandbox, causes_in, rules_in};
use crate::traffic::{Traffic, common};
use rstest::rstest;
use serde_json::json;

/// DB0-7, RS and E.
fn eight_bit(text: &str) -> Traffic {
    let mut traffic =
        Traffic { names: vec!["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "E"], ..Traffic::parallel() };
    for levels in [0x38, 0x0C, 0x01, 0x06].into_iter().chain(text.bytes().map(|byte| 0x100 | u16::from(byte))) {
        traffic.set(levels, 4).set(levels | 0x200, 4).set(levels, 2000);
    }
    traffic
}

fn polling() -> Traffic {
    let mut traffic = Traffic::hello();
    b" world"
        .iter()
        .zip(6..)
        .for_each(|(&byte, address)| _ = traffic.text(&char::from(byte).to_string()).read(false, address, 20));
    traffic
}

#[rstest]
#[case::four_lines(Traffic::hello().shuffled(&[6, 2, 0, 5, 4, 3, 1]), "Hello")]
#[case::with_reads(polling().shuffled(&[5, 3, 6, 0, 1, 4, 2]), "Hello world")]
#[case::eight_lines(eight_bit("Hello world").shuffled(&[3, 9, 7, 0, 5, 8, 1, 6, 2, 4]), "Hello world")]
#[case::i2c(Traffic::hello().over_i2c(0x3F, common).shuffled(&[2, 1, 3, 0]), "Hello")]
fn the_lines_are_guessed_and_the_map_that_is_printed_gives_the_same(#[case] traffic: Traffic, #[case] text: &str) {
    let sandbox = Sandbox::with("c", traffic.vcd());
    let guessed = sandbox.comseg("replay c --strict --json").exits(0).json();
    let map = guessed["notes"][0].as_str().unwrap().split_once("--map ").unwrap().1;
    let given = Ran::of(sandbox.command("sh").args(["-c", &format!("{COMSEG} replay c --strict --json --map {map}")]))
        .exits(0)
        .json();
    assert_eq!((&guessed["screen"][0], &given["screen"][0], &given["notes"]), (&json!(text), &json!(text), &json!([])));
}

/// The start-up sets D4 and D5 together, and `S` is about as common as `c`.
#[test]
fn two_readings_that_fit_equally_stop_the_replay() {
    let sandbox = Sandbox::new();
    sandbox.write("same", eight_bit("0123rst").shuffled(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]).csv());
    sandbox.write("close", eight_bit("0123rstS").shuffled(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]).csv());
    sandbox.comseg("replay same").exits(0).says("│0123");
    assert_eq!(sandbox.comseg("replay close").exits(2).says("two readings fit").stderr.matches("--map").count(), 2);
}

#[test]
fn noise_is_not_taken_for_a_bus() {
    let mut traffic = Traffic::parallel();
    (1..400u32).for_each(|step| _ = traffic.set((step.wrapping_mul(0x9E37_79B9).wrapping_pow(3) >> 25) as u16, 50));
    Sandbox::with("c", traffic.shuffled(&[0, 1, 2, 3, 4, 5, 6]).csv())
        .comseg("replay c")
        .exits(2)
        .says("--map e=CHANNEL");
}

fn scopes(first: &Traffic, second: &Traffic) -> String {
    let declare = |codes: &str| {
        format!("$var wire 1 {codes}e e $end $var wire 1 {codes}r rs $end $var wire 4 {codes}d data $end")
    };
    let mut changes: Vec<(i64, &str, u16)> = Vec::new();
    [("a", first), ("b", second)]
        .iter()
        .for_each(|(codes, traffic)| changes.extend(traffic.changes.iter().map(|&(at, levels)| (at, *codes, levels))));
    changes.sort();
    let change = |(at, codes, levels): &(i64, &str, u16)| {
        format!("#{at} {}{codes}e {}{codes}r b{:b} {codes}d\n", levels >> 6, levels >> 4 & 1, levels & 15)
    };
    format!(
        "$timescale 1us $end $scope module tb $end {} $scope module dut $end {} $upscope $end $upscope $end $enddefinitions $end\n",
        declare("a"),
        declare("b")
    ) + &changes.iter().map(change).collect::<String>()
}

#[test]
fn a_namesake_in_another_scope_is_no_alias() {
    let (hello, mut other) = (Traffic::hello(), Traffic::parallel());
    Sandbox::with("c", scopes(&hello, &hello)).comseg("replay c").exits(0).says("channels in tb:").says("│Hello");
    other.strobe(9).strobe(9).strobe(9).strobe(9);
    Sandbox::with("c", scopes(&other, &hello)).comseg("replay c").exits(0).says("channels in tb.dut:").says("│Hello");
    let ran = Sandbox::with("c", scopes(Traffic::parallel().start_up().text("other"), &hello)).comseg("replay c");
    ran.exits(2).says("--map 'e=tb.e,").says("--map 'e=tb.dut.e,");
}

#[rstest]
fn a_capture_may_begin_anywhere(#[values(false, true)] is_i2c: bool, #[values("", "--initialised")] flag: &str) {
    let mut traffic = Traffic::hello();
    traffic.command(0xC0, 100).text("and the rest");
    let (traffic, changes_per_byte) = if is_i2c { (traffic.over_i2c(0x27, common), 360) } else { (traffic, 6) };
    let sandbox = Sandbox::new();
    for first in (1..traffic.changes.len() - 14 * changes_per_byte).step_by(if is_i2c { 173 } else { 2 }) {
        sandbox.write("c", traffic.cut(first).vcd());
        let result = sandbox.comseg(&format!("replay c --json {flag}")).exits(0).json();
        assert_eq!((&result["screen"][1], rules_in(&result)), (&json!("and the rest"), vec![]), "from change {first}");
        assert!(
            causes_in(&result).iter().all(|&cause| cause == "not-started" && flag.is_empty()),
            "from change {first}: {result}"
        );
    }
}

#[test]
fn a_start_up_that_lacks_its_lone_nibble_is_not_taken_for_a_late_capture() {
    let vcd =
        Traffic::parallel().wait(50_000).command(0x28, 100).command(0x0C, 100).command(0x01, 2000).text("Hello").vcd();
    Sandbox::with("c", vcd).comseg("replay c").exits(1);
}

/// Punctuation is rare in text, so a reading that takes RS for a data line, and a spare line for RS, comes close.
#[test]
fn a_slow_line_is_not_taken_for_data() {
    let mut traffic = Traffic::parallel();
    traffic
        .start_up()
        .start_up()
        .command(0x80, 100)
        .text("0123456789!'\"$%&/()=")
        .command(0xC0, 100)
        .text("abcdefghijklmnopqrst");
    traffic.changes.iter_mut().for_each(|(_, levels)| *levels |= 0x1A0);
    let result = Sandbox::with("c", traffic.shuffled(&[6, 3, 0, 7, 4, 8, 1, 2]).vcd()).comseg("replay c --json").json();
    assert_eq!(result["screen"][1], "abcdefghijklmnop");
}

#[rstest]
#[case::a_counter(1, |tick| tick)]
#[case::a_slow_counter(1000, |tick| tick)]
#[case::a_likely_byte_over_and_over(1000, |tick| if tick < 8 { tick } else { 0x120 })]
#[case::noise(1, |tick: u16| tick.wrapping_mul(tick).wrapping_mul(40503) >> 5)]
fn a_design_with_no_display_is_refused(#[case] half_period: i64, #[case] levels: fn(u16) -> u16) {
    let mut traffic = Traffic::parallel();
    for tick in 0..30 {
        traffic.set(levels(tick) << 1, half_period).set(levels(tick) << 1 | 1, half_period);
    }
    Sandbox::with("c", traffic.shuffled(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]).vcd())
        .comseg("replay c")
        .exits(2)
        .says("--map");
}
