//! Each fault that is there from power-on, on a start-up and two rows of text. `.ci/diagnosis.py` measures real programs.

use comseg_board::causes::{CauseKind, Diagnosis};
use comseg_board::circuit::Board;
use comseg_board::host::i2c;
use comseg_board::screen::Screen;
use comseg_board::setup::{Bus, Choices};
use comseg_board::wires::{Enables, Wires};
use comseg_model::{Picoseconds, PinMap, PortPins};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rstest::rstest;

const CASES: u64 = 200;
const WORDS: [&str; 12] =
    ["Hello", "world!", "Temp", "21.5C", "RPM", "1480", "Menu", "ready", "Volts:", "ON", "12:07", "comseg"];

#[derive(Clone, Copy)]
struct Strobe {
    rs: bool,
    rw: bool,
    db: u8,
    then_wait: Picoseconds,
}

/// A start-up in one of the usual styles, and two rows of words or of any printable characters.
fn sound(random: &mut ChaCha8Rng, is_wide: bool, function_set: u8) -> Vec<Strobe> {
    let strobe =
        |rs: bool, db: u8, microseconds: u64| Strobe { rs, rw: false, db, then_wait: Picoseconds::us(microseconds) };
    let mut strobes = vec![strobe(false, 0x30, 5000); if random.random() { 3 } else { 0 }];
    strobes.extend((!is_wide).then_some(strobe(false, 0x20, 5000)));
    let on = *[0x0C, 0x0C, 0x0E, 0x0F].choose(random).unwrap();
    let start_up = [
        vec![function_set, on, 0x01, 0x06],
        vec![function_set, 0x08, 0x01, 0x06, on],
        vec![function_set, 0x06, on, 0x01],
    ];
    let mut bytes: Vec<(bool, u8)> = start_up.choose(random).unwrap().iter().map(|&byte| (false, byte)).collect();
    let has_words = random.random_bool(0.7);
    for address in [0x80, 0xC0] {
        let text: Vec<u8> = match has_words {
            true => WORDS.sample(random, 2).copied().collect::<Vec<_>>().join(" ").into(),
            false => (0..random.random_range(4..14)).map(|_| random.random_range(b' '..=b'z')).collect(),
        };
        bytes.push((false, address + random.random_range(0..3)));
        bytes.extend(text.into_iter().map(|byte| (true, byte)));
    }
    let (within, between) = (*[2, 100].choose(random).unwrap(), random.random_range(100..400));
    for (rs, byte) in bytes {
        let wait = if !rs && byte < 4 { 2500 } else { between };
        strobes.extend(if is_wide {
            vec![strobe(rs, byte, wait)]
        } else {
            vec![strobe(rs, byte & 0xF0, within), strobe(rs, byte << 4, wait)]
        });
    }
    strobes
}

/// The screen, and the first cause. `host_map` is the backpack that the host takes it to be.
fn play(strobes: &[Strobe], bus: Bus, host_map: PinMap) -> (Vec<String>, Option<CauseKind>) {
    let mut board = Board::with_model(Choices { bus: Some(bus), ..Choices::default() }.resolve().unwrap());
    board.now = Picoseconds::ms(50);
    for &Strobe { rs, rw, db, then_wait } in strobes {
        for e in [false, true, false] {
            if bus == Bus::I2c {
                i2c::write(&mut board, &[host_map.encode(PortPins { rs, rw, e, nibble: db >> 4, backlight: true })]);
            } else {
                let driven = if bus == Bus::EightBit { 0xFF } else { 0xF0 };
                board.set_wires(Wires { e: Enables(e.into()), rs, rw, db, driven, reset: false });
                board.now += Picoseconds::us(1);
            }
        }
        board.now += then_wait;
    }
    let cause = Diagnosis::of(&board, &mut board.final_findings()).first_cause().map(|cause| cause.kind);
    (Screen::read(&mut board, false).unwrap().rows(), cause)
}

#[derive(Clone, Copy, Debug)]
enum Fault {
    Swapped,
    Reversed,
    Rotated,
    StuckData,
    StuckControl,
    Bridged,
    OtherWidth,
    FourLinesOpen,
    OtherPinMap,
}

impl Fault {
    fn apply(self, strobes: &mut [Strobe], lowest: u8, random: &mut ChaCha8Rng) {
        let (count, is_high, is_rs) = (8 - lowest, random.random::<bool>(), random.random::<bool>());
        let (a, by) = (random.random_range(0..count), random.random_range(1..count));
        let arrives_on = |line: u8| match self {
            Self::Swapped if line == a => (a + by) % count,
            Self::Swapped if line == (a + by) % count => a,
            Self::Reversed => count - 1 - line,
            Self::Rotated => (line + by) % count,
            _ => line,
        };
        for strobe in strobes {
            strobe.db =
                (0..count).fold(0, |db, line| db | (strobe.db >> (lowest + line) & 1) << (lowest + arrives_on(line)));
            match self {
                Self::StuckData => strobe.db = strobe.db & !(1 << (lowest + a)) | u8::from(is_high) << (lowest + a),
                Self::Bridged => {
                    let pair = 3 << (lowest + a.min(count - 2));
                    if strobe.db & pair != pair && strobe.db & pair != 0 {
                        strobe.db = strobe.db & !pair | if is_high { pair } else { 0 };
                    }
                }
                Self::StuckControl if is_rs => strobe.rs = is_high,
                Self::StuckControl => strobe.rw = true,
                Self::FourLinesOpen => strobe.db |= 0x0F,
                _ => {}
            }
        }
    }
}

const ANY: &[Bus] = &[Bus::EightBit, Bus::FourBit, Bus::I2c];

/// Random characters are unlike any host's text, and now and then leave a line still for long enough to be blamed.
#[test]
fn sound_traffic_gets_a_false_cause_in_under_one_case_of_200() {
    let is_blamed = |&(seed, bus): &(u64, Bus)| {
        let (is_wide, random) = (bus == Bus::EightBit, &mut ChaCha8Rng::seed_from_u64(seed));
        play(&sound(random, is_wide, if is_wide { 0x38 } else { 0x28 }), bus, PinMap::Common).1.is_some()
    };
    let blamed = Vec::from_iter((0..CASES).flat_map(|seed| ANY.iter().map(move |&bus| (seed, bus))).filter(is_blamed));
    assert!(blamed.len() * 200 < CASES as usize * ANY.len(), "{blamed:?}");
}

#[rstest]
#[case(Fault::Swapped, ANY, CauseKind::LineOrder)]
#[case(Fault::Reversed, ANY, CauseKind::LineOrder)]
#[case(Fault::Rotated, ANY, CauseKind::LineOrder)]
#[case(Fault::StuckData, ANY, CauseKind::StuckLine)]
#[case(Fault::StuckControl, ANY, CauseKind::StuckLine)]
#[case(Fault::Bridged, ANY, CauseKind::BridgedLines)]
#[case(Fault::OtherWidth, ANY, CauseKind::BusWidth)]
#[case(Fault::FourLinesOpen, &[Bus::EightBit], CauseKind::BusWidth)]
#[case(Fault::OtherPinMap, &[Bus::I2c], CauseKind::OtherExpander)]
fn the_right_cause_comes_first_in_95_cases_of_100(
    #[case] fault: Fault,
    #[case] buses: &[Bus],
    #[case] cause: CauseKind,
) {
    let (mut wrong_screens, mut missed) = (0, Vec::new());
    for seed in 0..CASES {
        let (bus, random) = (buses[seed as usize % buses.len()], || ChaCha8Rng::seed_from_u64(seed));
        let (is_wide, mut for_fault) = (bus == Bus::EightBit, ChaCha8Rng::seed_from_u64(!seed));
        let function_set = if is_wide { 0x38 } else { 0x28 };
        let (meant, _) = play(&sound(&mut random(), is_wide, function_set), bus, PinMap::Common);
        let mut strobes = sound(
            &mut random(),
            is_wide,
            if matches!(fault, Fault::OtherWidth) { function_set ^ 0x10 } else { function_set },
        );
        fault.apply(&mut strobes, if is_wide { 0 } else { 4 }, &mut for_fault);
        let (shown, found) =
            play(&strobes, bus, if matches!(fault, Fault::OtherPinMap) { PinMap::Mjkdz } else { PinMap::Common });
        wrong_screens += usize::from(shown != meant);
        missed.extend((shown != meant && found != Some(cause)).then_some((seed, bus, found)));
    }
    println!("{fault:?}: {} of {wrong_screens}", wrong_screens - missed.len());
    assert!(wrong_screens > CASES as usize / 2 && missed.len() * 20 <= wrong_screens, "of {wrong_screens}: {missed:?}");
}
