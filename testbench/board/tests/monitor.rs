//! What the monitor tells a source of traffic, and how it judges what only such a source can do.

use comseg_board::circuit::{Board, Connection, Visibility};
use comseg_board::host::i2c;
use comseg_board::rules::{Rule, Slack};
use comseg_board::setup::{Bus, Choices};
use comseg_board::wires::{Enables, Wires};
use comseg_input::lines::LineSet;
use comseg_model::{Chip, Chipset, Hertz, Instruction, Picoseconds};
use rstest::rstest;

const STATUS: Wires = Wires { e: Enables::NONE, rs: false, rw: true, db: 0, driven: 0, reset: false };

/// An S6A0069 at 270 kHz, with a log.
fn board_at(now: Picoseconds, bus: Bus) -> Board<Chipset> {
    let mut board = Board::with_model(Choices { bus: Some(bus), ..Choices::default() }.resolve().unwrap());
    (board.now, board.findings.log) = (now, Some(Vec::new()));
    board
}

fn board() -> Board<Chipset> {
    board_at(Picoseconds::ms(100), Bus::EightBit)
}

fn command(db: u8) -> Wires {
    Wires { db, driven: 0xFF, ..Wires::default() }
}

/// E is high for 1 µs, and falls `after_us` from now.
fn strobe(board: &mut Board<Chipset>, after_us: u64, wires: Wires) {
    for (wait_ns, e) in [(1000 * after_us - 1100, Enables::NONE), (100, Enables::FIRST), (1000, Enables::NONE)] {
        board.now += Picoseconds::ns(wait_ns);
        board.port(Connection::new(Visibility::Drives, LineSet::ALL)).drive(Wires { e, ..wires }.levels());
    }
}

fn last_slack(board: &Board<Chipset>) -> Slack {
    board.findings.log.as_ref().unwrap().last().unwrap().slack
}

#[test]
fn it_knows_the_width_of_the_bus_and_the_phase_of_a_byte() {
    let mut board = board();
    let mut states = Vec::new();
    for wires in [command(0x30), command(0x20), command(0x80), command(0x00)] {
        strobe(&mut board, 100, wires);
        states.push(board.monitors[0].is_between_nibbles());
    }
    assert_eq!(states, [false, false, true, false]);
    assert_eq!((board.monitors[0].operations, board.monitors[0].last_operation.name()), (3, "Set DDRAM address"));
}

#[rstest]
#[case(0x30, 0xFF)]
#[case(0x20, 0xF0)]
fn a_read_drives_the_lines_of_the_mode(#[case] function_set: u8, #[case] lines: u8) {
    let mut board = board();
    strobe(&mut board, 100, command(function_set));
    assert!(!board.monitors[0].is_in_judged_strobe());
    board.set_wires(Wires { e: Enables::FIRST, ..STATUS });
    board.now += Picoseconds::us(1);
    assert_eq!(
        (
            board.port(Connection::new(Visibility::Drives, LineSet::ALL)).answer().levels.driven.data(),
            board.monitors[0].is_in_judged_strobe()
        ),
        (lines, true)
    );
}

#[test]
fn the_chip_is_ready_an_instructions_time_after_e_fell() {
    let mut board = board();
    strobe(&mut board, 100, command(0x01));
    assert_eq!(board.ready_at() - board.now, Picoseconds::us(1530));
    assert_eq!(board.findings.log.unwrap()[0].decoded.instruction(), Some(Instruction::Clear));
}

#[test]
fn a_strobe_in_the_power_on_wait_is_early_by_what_is_left_of_it() {
    let mut board = board_at(Picoseconds::ms(20), Bus::EightBit);
    strobe(&mut board, 1001, command(0x38));
    assert_eq!(last_slack(&board), Slack::Early(Picoseconds::ms(9)));
}

#[test]
fn what_was_forgiven_is_not_owed() {
    let mut board = board_at(Picoseconds::ms(20), Bus::EightBit);
    board.monitors[0].forgive();
    strobe(&mut board, 100, command(0x38));
    assert_eq!((last_slack(&board), board.findings.violations), (Slack::Free, Vec::new()));
}

#[rstest]
#[case::a_write(command(0x80), Slack::Spare(Picoseconds::us(61)))]
#[case::a_write_that_ends_a_status_read(STATUS, Slack::Spare(Picoseconds::us(71)))]
fn a_byte_is_paced_by_its_first_nibble_that_needs_the_chip(#[case] first: Wires, #[case] slack: Slack) {
    let mut board = board();
    strobe(&mut board, 100, command(0x20));
    // No host reads here, since a low flag would end the wait.
    for (wait_us, wires) in [(98, first), (8, command(0x00))] {
        board.now += Picoseconds::us(wait_us);
        for e in [Enables::FIRST, Enables::NONE] {
            board.now += Picoseconds::us(1);
            board.set_wires(Wires { e, ..wires });
        }
    }
    assert_eq!(last_slack(&board), slack);
}

/// An HD44780U's ten clocks fill its whole time, which is 40 µs at 250 kHz.
#[rstest]
#[case(39_999, true)]
#[case(40_000, false)]
fn a_look_at_the_flag_does_not_spoil_a_full_wait(#[case] wait_ns: u64, #[case] is_too_close: bool) {
    let choices = Choices { chip: Chip::named("hd44780u"), fosc: Some(Hertz::khz(250)), ..Choices::default() };
    let mut board = Board::with_model(choices.resolve().unwrap());
    board.now = Picoseconds::ms(100);
    strobe(&mut board, 100, command(0x80));
    let fell = board.now;
    let edges = [(1800, Enables::FIRST, STATUS), (1300, Enables::NONE, STATUS), (500, Enables::FIRST, command(0x80))];
    for (before_ns, e, wires) in edges.into_iter().chain([(0, Enables::NONE, command(0x80))]) {
        board.now = fell + Picoseconds::ns(wait_ns - before_ns);
        if board.wires().is_reading() {
            board.host_saw(0x00);
        }
        board.set_wires(Wires { e, ..wires });
    }
    assert_eq!(board.findings.has(Rule::ReadyGap), is_too_close);
}

#[test]
fn a_rule_that_does_not_apply_is_never_in_doubt() {
    let mut board = board();
    board.monitors[0].forgive();
    board.findings.resolution = Picoseconds::ms(1000);
    strobe(&mut board, 100, command(0x80));
    strobe(&mut board, 100, STATUS);
    let doubts = board.findings.not_checkable();
    assert!(doubts.contains(&Rule::EWidth));
    assert!(!doubts.contains(&Rule::EarlyPoll) && !doubts.contains(&Rule::PowerOnWait), "{doubts:?}");
}

#[test]
fn only_a_backpacks_pins_are_known_to_move_together() {
    let (mut parallel, mut backpack) = (board(), board_at(Picoseconds::ms(100), Bus::I2c));
    (parallel.findings.resolution, backpack.findings.resolution) = (Picoseconds::us(1), Picoseconds::us(1));
    // RS rises with E.
    for e in [Enables::FIRST, Enables::NONE] {
        parallel.now += Picoseconds::us(10);
        parallel.set_wires(Wires { e, rs: true, ..command(0x41) });
    }
    i2c::write(&mut backpack, &[0x40, 0x45, 0x41]);
    assert_eq!([&parallel, &backpack].map(|board| board.findings.has(Rule::AddressSetup)), [false, true]);
    assert_eq!(parallel.findings.not_checkable(), [Rule::AddressSetup]);
    backpack.findings.resolution = Picoseconds::ms(1);
    i2c::write(&mut backpack, &[0x45, 0x41]);
    assert!(backpack.findings.not_checkable().contains(&Rule::EWidth));
}
