//! The supply going off and coming back.

use crate::bench::{
    Bench, after, assert_says, broken, causes, choices, diagnosis, instruct, play, recorded, rows, started,
};
use comseg_board::circuit::{Board, BoardEvent, Connection, Visibility};
use comseg_board::host::{Host, initialise};
use comseg_board::rules::Rule;
use comseg_board::setup::Choices;
use comseg_board::wires::Enables;
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::{Hertz, Picoseconds};
use rstest::rstest;

fn cut_for(board: &mut Bench, time: Picoseconds) {
    board.power_off();
    board.now += time;
    board.power_on_again();
}

/// An HD44780U needs 1 ms, and the S6A0069's datasheet gives no figure.
#[rstest]
#[case("hd44780u", 999, 0, true, false)]
#[case("hd44780u", 1000, 0, false, false)]
#[case("hd44780u", 990, 10, true, false)]
#[case("hd44780u", 991, 10, false, true)]
#[case("hd44780u", 1009, 10, false, true)]
#[case("hd44780u", 1010, 10, false, false)]
#[case("s6a0069", 999, 0, false, true)]
#[case("s6a0069", 1000, 0, false, false)]
fn a_short_cut_may_not_reset_the_chip(
    #[case] chip: &str,
    #[case] off_us: u64,
    #[case] resolution_us: u64,
    #[case] is_broken: bool,
    #[case] is_in_doubt: bool,
) {
    let mut board = started(choices(chip));
    board.findings.resolution = Picoseconds::us(resolution_us);
    cut_for(&mut board, Picoseconds::us(off_us));
    assert_eq!(broken(&board) == [Rule::UnknownState], is_broken);
    assert_eq!(board.findings.not_checkable() == [Rule::UnknownState], is_in_doubt);
}

#[rstest]
#[case::three_function_sets("hd44780u", "30 ~ 30 30 0C", false)]
#[case::two("hd44780u", "30 ~ 30 0C", true)]
#[case::data_like_one("hd44780u", "30 ~ 30 '0", true)]
#[case::a_chip_with_no_such_start_up("aqm1602", "30 ~ 30 30", true)]
fn only_the_start_up_by_instruction_mends_a_failed_reset(
    #[case] names: &str,
    #[case] script: &str,
    #[case] is_unknown: bool,
) {
    let mut board = started(choices(names));
    cut_for(&mut board, Picoseconds::us(100));
    play(&mut board, &format!("~ ~ {script}"));
    assert_eq!(broken(&board).contains(&Rule::UnknownState), is_unknown);
}

#[test]
fn the_chip_starts_afresh_and_the_counts_go_on() {
    let mut board = after("", "'Hi");
    let counts = |board: &Bench| (board.strobes(), board.monitors[0].operations);
    board.power_on_again();
    assert_eq!((counts(&board), rows(&board)), ((6, 6), vec![String::new(); 2]));
    // The internal reset takes 10 ms from now.
    let busy_for = board.monitors[0].shadow(board.now + Picoseconds::ms(1)).busy_for();
    assert!((2429..=2431).contains(&busy_for.0), "{busy_for:?}");
    assert_eq!(board.ready_at() - board.now, Picoseconds::ms(10).max(board.rig.clock * 2700));
    board.now += Picoseconds::ms(29);
    instruct(&mut board, &[0x38]);
    assert_eq!(broken(&board), [Rule::PowerOnWait]);
}

/// An ST7032's reset takes 40 ms at 540 kHz, whatever its oscillator had been set to.
#[test]
fn the_oscillator_is_back_at_its_first_speed() {
    let mut board = after("aqm1602", "39 10 ~ ~ ~ ~");
    board.power_on_again();
    let busy_for = board.monitors[0].shadow(board.now + Picoseconds::ms(39)).busy_for();
    assert!((539..=541).contains(&busy_for.0), "{busy_for:?}");
}

/// At 190 kHz an ST7066U's 10,800 clocks would take 57 ms.
#[test]
fn a_slow_chip_is_ready_just_by_the_end_of_the_flat_wait() {
    let mut board = Board::with_model(Choices { fosc: Some(Hertz::khz(190)), ..choices("st7066u") }.resolve().unwrap());
    let (wait, clock) = (Picoseconds::ms(40), board.rig.clock);
    assert_eq!([wait - clock, wait].map(|at| board.monitors[0].shadow(at).busy_for().0), [1, 0]);
}

#[test]
fn an_enable_that_is_high_as_the_supply_returns_is_recorded_and_not_judged() {
    let mut board = started(choices(""));
    let lines = LineSet::of(&[Line::Vdd, Line::E]);
    let drive = |board: &mut Bench, high: LineSet| {
        board.now += Picoseconds::ms(5);
        board.port(Connection::new(Visibility::Drives, lines)).drive(LineLevels { high, driven: lines });
    };
    drive(&mut board, Line::E.into());
    assert_eq!((board.is_powered(), board.backlight()), (false, false));
    let events = recorded(&mut board, |board| drive(board, lines));
    assert!(
        matches!(events[..], [(_, BoardEvent::PowerOn), (_, BoardEvent::Wires(wires))] if wires.e == Enables::FIRST)
    );
    assert!(!board.monitors[0].is_in_judged_strobe());
}

#[test]
fn a_cut_is_the_cause_until_the_host_starts_up_again() {
    let mut board = after("", "'Hi");
    board.power_off();
    assert_says(&diagnosis(&board).causes[0].message, "still off");
    assert_eq!(diagnosis(&board).blanked_by, Some("brown-out"));
    board.now += Picoseconds::ms(5);
    board.power_on_again();
    assert_says(&diagnosis(&board).causes[0].message, "off for 5.00 ms");
    let (mut with_early_text, mut with_no_wait) = (board.fork(), board.fork());
    play(&mut with_no_wait, "38 ~ 38 0C 'Hi");
    assert_eq!(causes(&with_no_wait), "shown brown-out");
    initialise(Host::default(), &mut board);
    play(&mut board, "'Hi");
    assert_eq!(causes(&board), "");
    play(&mut with_early_text, "~ 'Hi 38 0C");
    assert_eq!(causes(&with_early_text), "shown brown-out");
}

#[test]
fn a_supply_that_comes_on_before_any_traffic_is_no_brown_out() {
    let mut board = Board::with_model(choices("").resolve().unwrap());
    cut_for(&mut board, Picoseconds::ms(5));
    assert_eq!(causes(&board), "shown not-started");
}
