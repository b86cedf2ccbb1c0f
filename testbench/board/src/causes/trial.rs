//! Reads the start of the traffic under each rewiring, and offers one only if it breaks fewer rules or gives the expected screen.

use super::cause::{Cause, CauseKind, Certainty};
use super::hidden;
use super::memory::Memory;
use super::rewirings::{Rewiring, rewirings};
use crate::circuit::{Backend, Board};
use crate::host::{Host, initialise};
use crate::rules::Findings;
use crate::setup::Bus;
use crate::traffic::{Hookup, NibblePhase, Pulse, Reading, Width};
use crate::wires::Enables;
use comseg_model::{Chipset, Instruction};

const STROBES_TRIED: usize = 512;
/// In bits. Up to 2^6 rewirings are tried, and some one of them explains any single odd byte, which is worth up to 12 more.
const EVIDENCE_NEEDED: f32 = 24.0;
/// What mending a broken rule adds to the evidence; and mending the start-up, which is three instructions at least.
const A_RULE: f32 = 6.0;
const A_START_UP: u32 = 3;
/// A function set, a display control and one more.
const FEWEST_WRITES: u32 = 3;

/// With the phase in which it reads best.
struct Tested {
    rewiring: Rewiring,
    phase: NibblePhase,
    reading: Reading,
}

/// The first strobes, read as they are wired and in every other way.
struct WiringTrial {
    as_wired: Reading,
    /// Those that make sense, the best first.
    rivals: Vec<Tested>,
}

/// A display that is joined in mid-run has been started.
fn read<D: Backend + ?Sized>(
    board: &Board<D>,
    hookup: Hookup,
    width: Width,
    is_joined: bool,
) -> (NibblePhase, Reading) {
    let mut pulses = hookup.pulses(&board.buffer);
    pulses.truncate(STROBES_TRIED);
    let phases = match width {
        Width::Nibbles => &[NibblePhase::HighNibble, NibblePhase::LowNibble],
        _ if is_joined => NibblePhase::in_mid_run(hookup.is_wide()),
        _ => &[NibblePhase::Whole][..],
    };
    let (phase, reading) = Reading::best(&pulses, hookup.is_wide(), width, phases);
    let warnings = reading.warnings + u32::from(reading.is_one_line && board.rig.module.n);
    (phase, Reading { warnings, is_started: reading.is_started || is_joined, ..reading })
}

impl Tested {
    fn makes_sense(&self, as_wired: &Reading) -> bool {
        let Self { reading, rewiring, .. } = self;
        let works = reading.is_started && !reading.has_half_bytes && !reading.leaves_four_bits;
        let is_like_a_host =
            reading.different_writes >= FEWEST_WRITES && (reading.bits > 0.0 || reading.is_faultless());
        // Anything passes for a read, so no order of the lines may explain writes away as reads.
        let hides_writes = rewiring.kind == CauseKind::LineOrder
            && reading.reads > as_wired.reads.max(1)
            && reading.writes < as_wired.writes;
        // Once a start-up has got through, only text can show that the lines are crossed.
        works && is_like_a_host && !hides_writes && (reading.has_text || !as_wired.is_started)
    }

    /// The host may have no use for one of eight data lines, or for one that is no line of its bus. But any start-up moves all of four.
    fn can_leave_a_line_still(&self) -> bool {
        self.rewiring.moves_controls || (self.rewiring.hookup.is_wide() && self.reading.is_faultless())
    }

    /// How many fewer rules it breaks than `rival`, if it breaks no more and the evidence is enough.
    fn beats(&self, rival: &Reading) -> Option<u32> {
        // One mistake of the host's, over and over, is no more evidence than once.
        let breaks = |reading: &Reading| {
            let start_up = if reading.is_started { 0 } else { A_START_UP };
            reading.broken_bytes.min(A_START_UP)
                + reading.hasty_writes.min(1)
                + reading.warnings.min(A_START_UP)
                + start_up
        };
        let mended = breaks(rival).checked_sub(breaks(&self.reading))?;
        let gain = self.reading.bits - rival.bits;
        // A host that gets its start-up wrong is likelier than wires which spoil only what was good text.
        (gain > -EVIDENCE_NEEDED / 2.0 && gain + A_RULE * mended as f32 >= EVIDENCE_NEEDED).then_some(mended)
    }
}

impl WiringTrial {
    fn of<D: Backend + ?Sized>(board: &Board<D>) -> Self {
        let wired = Hookup::of(&board.rig, &board.buffer);
        let (_, as_wired) = read(board, wired, Width::AsSet, board.is_joined());
        let test = |rewiring: Rewiring| {
            let (phase, reading) = read(board, rewiring.hookup, rewiring.width, board.is_joined());
            Tested { rewiring, phase, reading }
        };
        let all = rewirings(&board.rig, wired, &wired.pulses(&board.buffer), &as_wired).into_iter().map(test);
        let mut rivals: Vec<Tested> = all.filter(|tested| tested.makes_sense(&as_wired)).collect();
        rivals.sort_by(|a, b| a.reading.rank(&b.reading));
        Self { as_wired, rivals }
    }

    /// The first that gives the expected screen; or else the first that beats the lines as they are.
    fn winner<D: Backend + ?Sized>(&self, board: &Board<D>, at_s: f64) -> Option<Cause> {
        // Most ways of crossing the wires give a blank screen or some glyph, so that confirms none.
        let has_text = |rows: &[String]| rows.iter().any(|row| row.contains(char::is_alphanumeric));
        let memory @ Memory { expected, is_as_expected, .. } = &Memory::of(board);
        let expected = expected.filter(|rows| !board.buffer.is_cut && has_text(rows) && *is_as_expected == Some(false));
        let confirmed = expected
            .and_then(|rows| self.rivals.iter().find(|tested| Memory::of(&replayed(board, tested)).shows(rows)));
        // Where the host's own mistake explains why the bytes are odd, only a mended rule is evidence.
        let fewest_mended = Some(u32::from(hidden::has_foreign_codes(memory)));
        let best =
            confirmed.or_else(|| self.rivals.iter().find(|tested| tested.beats(&self.as_wired) >= fewest_mended))?;
        // Where the rules tie, the bytes as they are may be some script that the table knows little of. That is worth less
        // than as much evidence again, and nonsense is no script.
        let is_likely = confirmed.is_some()
            || best.beats(&self.as_wired) > Some(0)
            || self.as_wired.bits < (best.reading.bits - 2.0 * EVIDENCE_NEEDED).max(0.0);

        let rows = Memory::of(&replayed(board, best)).shown_rows();
        let words: Vec<&str> = rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()).collect();
        let part = if board.buffer.is_cut { "the start of the traffic" } else { "the traffic" };
        let reading = if words.is_empty() { "makes sense".into() } else { format!("reads \"{}\"", words.join(" / ")) };
        let as_expected = if confirmed.is_some() { ", as expected" } else { "" };
        let Rewiring { kind, claim, cure, .. } = &best.rewiring;
        let cause = Cause::new(*kind, at_s, format!("{claim}. Taken so, {part} {reading}{as_expected}. {cure}"));
        Some(cause.showing(rows).that_is(if is_likely { Certainty::Likely } else { Certainty::Possible }))
    }
}

/// Whether the traffic is rather a start-up on crossed wires, than sound traffic in mid-run.
pub(super) fn hides_start_up(board: &Board<Chipset>) -> bool {
    let (_, in_mid_run) = read(board, Hookup::of(&board.rig, &board.buffer), Width::AsSet, true);
    WiringTrial::of(board).rivals.iter().any(|tested| tested.beats(&in_mid_run).is_some())
}

/// `stopped_s` is when a line stopped moving, if one has.
pub(super) fn cause<D: Backend + ?Sized>(
    board: &Board<D>,
    stopped_s: Option<f64>,
    findings: &Findings,
) -> Option<Cause> {
    let pulses = Hookup::of(&board.rig, &board.buffer).pulses(&board.buffer);
    let strobes = || pulses.iter().filter(|pulse| !pulse.is_stray);
    let (mut trial, at_s) =
        (WiringTrial::of(board), findings.seconds(strobes().next().map_or(findings.begins, |pulse| pulse.at)));
    if let Some(stopped_s) = stopped_s {
        // What came before that was not spoilt, so it must not read worse. And spoilt bytes can pass for a change of width.
        let bits_before = |hookup: Hookup| {
            let before =
                hookup.pulses(&board.buffer).into_iter().take_while(|pulse| findings.seconds(pulse.at) < stopped_s);
            Reading::of(&Vec::from_iter(before), hookup.is_wide(), Width::AsSet, NibblePhase::Whole).bits
        };
        let as_wired = bits_before(Hookup::of(&board.rig, &board.buffer));
        trial.rivals.retain(|Tested { rewiring, .. }| {
            rewiring.kind != CauseKind::BusWidth && bits_before(rewiring.hookup) >= as_wired
        });
        if !strobes().any(|pulse| !pulse.rw && findings.seconds(pulse.at) < stopped_s) {
            trial.rivals.retain(Tested::can_leave_a_line_still);
            return trial.winner(board, at_s);
        }
    }
    trial.winner(board, at_s).or_else(|| open_low_lines(&pulses, &trial.as_wired, at_s))
}

/// The chip was left in 8-bit mode, and each strobe of data holds the upper half of a printable character.
fn open_low_lines(pulses: &[Pulse], as_wired: &Reading, at: f64) -> Option<Cause> {
    let writes = || pulses.iter().filter(|pulse| !pulse.is_stray && !pulse.rw);
    let instructions = || writes().take_while(|pulse| !pulse.rs).map(|pulse| pulse.db >> 4);
    let is_start_up = instructions().next() == Some(3)
        && instructions().any(|nibble| nibble == 0)
        && instructions().all(|nibble| nibble != 2);
    (as_wired.has_half_bytes && is_start_up && !instructions().any(|nibble| nibble == 1)).then(|| {
        let message = "The host sends a byte with each strobe, but only DB4-7 arrive. Wire DB0-3, or have the driver use four bits.";
        Cause::new(CauseKind::BusWidth, at, message).that_is(Certainty::Likely)
    })
}

/// A model that has had what the host meant, at a pace that it can follow.
fn replayed<D: Backend + ?Sized>(board: &Board<D>, Tested { rewiring, phase, .. }: &Tested) -> Board<Chipset> {
    let (Rewiring { hookup, width, .. }, mut rig) = (rewiring, board.rig);
    rig.bus = if *phase == NibblePhase::Whole { Bus::EightBit } else { Bus::FourBit };
    let mut model = Board::with_model(rig);
    if board.is_joined() || *phase != NibblePhase::Whole {
        initialise(Host::default(), &mut model);
    }
    model.rig.bus = Bus::EightBit;
    for controller in 0..rig.module.controllers() {
        let host = Host { enables: Enables::only(controller), ..Host::default() };
        let pulses = Hookup { e: hookup.e + controller as u8, ..*hookup }.pulses(&board.buffer);
        for Pulse { rs, rw, mut db, .. } in pulses.into_iter().skip(usize::from(*phase == NibblePhase::LowNibble)) {
            model.wait_until_ready();
            let is_function_set = matches!(Instruction::decode(rs, rw, db), Instruction::FunctionSet { .. });
            if is_function_set && *width != Width::AsSet && !model.monitors[controller].is_between_nibbles() {
                db = db & !0x10 | if *width == Width::Bytes { 0x10 } else { 0 };
            }
            if rw { _ = host.read_strobe(&mut model, rs) } else { host.write(&mut model, rs, db) }
        }
    }
    model
}

#[cfg(test)]
mod tests {
    use super::*;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    const NARROW: Hookup = Hookup::narrow(10, 8, Some(9), [4, 5, 6, 7]);
    const WIDE: Hookup = Hookup { data: [Some(0); 8], ..NARROW };

    fn sound() -> Reading {
        Reading { is_started: true, has_text: true, ..Reading::default() }
    }

    fn tested(hookup: Hookup, moves_controls: bool, reading: Reading) -> Tested {
        let (kind, claim, cure) = (CauseKind::LineOrder, String::new(), String::new());
        let rewiring = Rewiring { kind, claim, cure, hookup, width: Width::AsSet, moves_controls };
        Tested { rewiring, phase: NibblePhase::Whole, reading }
    }

    #[rstest]
    #[case::nothing(sound(), 0)]
    #[case::no_start_up(Reading::default(), 3)]
    #[case::a_few_of_each(Reading { broken_bytes: 2, hasty_writes: 1, warnings: 2, ..sound() }, 5)]
    #[case::one_mistake_over_and_over(Reading { broken_bytes: 9, hasty_writes: 9, ..sound() }, 4)]
    #[case::one_warning_over_and_over(Reading { warnings: 9, ..sound() }, 3)]
    fn each_rule_that_is_mended_stands_for_some_bits(#[case] rival: Reading, #[case] mended: u32) {
        let (rival, enough) = (Reading { bits: 10.0, ..rival }, 10.0 + EVIDENCE_NEEDED - A_RULE * mended as f32);
        let beats = |bits| tested(NARROW, false, Reading { bits, ..sound() }).beats(&rival);
        assert_eq!([enough - 0.5, enough].map(beats), [None, Some(mended)]);
    }

    #[test]
    fn no_mended_rule_makes_up_for_spoilt_text() {
        let rival = Reading { broken_bytes: 9, hasty_writes: 9, warnings: 9, bits: 50.0, ..sound() };
        let beats = |bits| tested(NARROW, false, Reading { bits, ..sound() }).beats(&rival);
        assert_eq!([38.0, 38.5].map(beats), [None, Some(7)]);
    }

    #[test]
    fn no_habit_makes_up_for_a_broken_rule() {
        let reading = Reading { warnings: 1, bits: 999.0, ..sound() };
        assert_eq!(tested(NARROW, false, reading).beats(&sound()), None);
    }

    #[rstest]
    #[case(NARROW, true, Reading::default(), true)]
    #[case(NARROW, false, sound(), false)]
    #[case(WIDE, false, sound(), true)]
    #[case(WIDE, false, Reading::default(), false)]
    #[case(WIDE, false, Reading { warnings: 1, ..sound() }, false)]
    #[case(WIDE, false, Reading { warnings: 1, broken_bytes: 1, ..sound() }, false)]
    fn a_line_may_rest_if_it_is_a_control_or_one_of_eight_in_faultless_text(
        #[case] hookup: Hookup,
        #[case] moves_controls: bool,
        #[case] reading: Reading,
        #[case] may_rest: bool,
    ) {
        assert_eq!(tested(hookup, moves_controls, reading).can_leave_a_line_still(), may_rest);
    }

    #[rstest]
    #[case::bytes(&[0x38, 0x0C], true, true)]
    #[case::no_text(&[0x38, 0x0C], false, false)]
    #[case::no_function_set(&[0x0C], true, false)]
    #[case::no_other_instruction(&[0x38, 0x38], true, false)]
    #[case::a_try_for_four_bits(&[0x30, 0x20, 0x00], true, false)]
    #[case::the_second_nibble_of_clear(&[0x30, 0x00, 0x10], true, false)]
    fn db3_to_db0_are_open_where_a_start_up_has_only_upper_halves(
        #[case] instructions: &[u8],
        #[case] has_half_bytes: bool,
        #[case] are_open: bool,
    ) {
        let pulse = |db: u8| Pulse { at: Picoseconds::ZERO, rs: false, rw: false, db: db | 0x0F, is_stray: false };
        let mut pulses = vec![Pulse { is_stray: true, ..pulse(0xFF) }, Pulse { rw: true, ..pulse(0xFF) }];
        pulses.extend(instructions.iter().copied().map(pulse).chain([Pulse { rs: true, ..pulse(0x20) }]));
        assert_eq!(open_low_lines(&pulses, &Reading { has_half_bytes, ..Reading::default() }, 0.0).is_some(), are_open);
    }
}
