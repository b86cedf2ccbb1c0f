//! Reads the buffer under each hypothesis, and offers one only if the traffic then makes sense.

use super::cause::{Cause, CauseKind};
use super::hypotheses::{self, Hypothesis};
use crate::buffer::TrafficBuffer;
use crate::circuit::{Backend, Board};
use crate::host::{Host, initialise};
use crate::rules::Findings;
use crate::screen::Screen;
use crate::setup::Bus;
use crate::traffic::{Doubt, Hookup, Likelihood, NibblePhase, Pulse, Reading, Width};
use crate::wires::Enables;
use comseg_model::Instruction;

/// Each hypothesis is tried on this many.
const STROBES_TRIED: usize = 256;
/// In bits, beyond its rarity.
const EVIDENCE_NEEDED: f32 = 3.5;
/// In bits: what a byte loses by being one that no usual host sends.
const ONE_ODD_BYTE: f32 = 8.0;

impl Hypothesis {
    fn pulses(&self, buffer: &TrafficBuffer, controller: usize) -> Vec<Pulse> {
        Hookup { e: self.hookup.e + controller as u8, ..self.hookup }.pulses(buffer)
    }

    fn reading(&self, phase: NibblePhase) -> Reading {
        Reading { width: self.width, ..Reading::new(self.hookup.is_wide(), phase) }
    }

    fn phases(&self, is_joined: bool) -> &'static [NibblePhase] {
        match self.width {
            Width::Nibbles => &[NibblePhase::HighNibble, NibblePhase::LowNibble],
            Width::AsSet if is_joined && !self.hookup.is_wide() => {
                &[NibblePhase::HighNibble, NibblePhase::LowNibble, NibblePhase::Whole]
            }
            _ => &[NibblePhase::Whole],
        }
    }
}

/// The best that beats `rival`, which is the sense of the first `strobes` without any.
fn best<D: Backend + ?Sized>(
    board: &Board<D>,
    rival: &Likelihood,
    strobes: usize,
) -> Option<(Hypothesis, NibblePhase)> {
    // Behind a controller's own port there is no wire to get wrong.
    if board.rig.interface().is_own_port() {
        return None;
    }
    let wired = Hookup::of(&board.rig, &board.buffer);
    let pulses = wired.pulses(&board.buffer);
    let has_half_bytes =
        Reading::new(wired.is_wide(), NibblePhase::Whole).likelihood(pulses.iter().copied()).has_half_bytes
            && !board.is_joined();
    let mut best: Option<(f32, Hypothesis, NibblePhase)> = None;
    for hypothesis in hypotheses::all(&board.rig, wired, &pulses, has_half_bytes) {
        let mut own = hypothesis.pulses(&board.buffer, 0);
        own.truncate(strobes);
        // Anything passes for a read, so no new order of the lines may explain writes away as reads.
        let reads = |pulses: &[Pulse]| pulses.iter().take(strobes).filter(|pulse| pulse.rw).count();
        if hypothesis.kind == CauseKind::LineOrder && reads(&own) > reads(&pulses) {
            continue;
        }
        let likelihoods = hypothesis.phases(board.is_joined()).iter().map(|&phase| match hypothesis.reading(phase) {
            reading if hypothesis.doubt == Doubt::default() => (reading.likelihood(own.iter().copied()), phase),
            reading => (reading.filled_in(&own, hypothesis.doubt).1, phase),
        });
        let Some((likelihood, phase)) = likelihoods.max_by(|a, b| a.0.bits.total_cmp(&b.0.bits)) else { continue };
        // Each line that is filled in was chosen to fit, and lifts the score of any traffic.
        let chosen_bits = if hypothesis.doubt.db.count_ones() > 1 { 3.0 * own.len() as f32 } else { 0.0 };
        let (bits, is_started) =
            (likelihood.bits - hypothesis.rarity, board.is_joined() || likelihood.start_up_steps & 1 == 1);
        let is_cured = likelihood.oddities * 4 <= rival.oddities.max(1) && likelihood.oddities * 8 <= likelihood.writes;
        let makes_sense = is_started && is_cured && likelihood.writes >= 3 && likelihood.bits + chosen_bits > 0.0;
        // After a whole start-up, some order of the lines explains any one odd byte. The rest must gain by it too.
        let is_lone = hypothesis.kind == CauseKind::LineOrder && rival.start_up_steps == 0b11 && rival.oddities == 1;
        let needed = EVIDENCE_NEEDED + if is_lone { ONE_ODD_BYTE } else { 0.0 };
        if makes_sense && bits >= rival.bits + needed && best.as_ref().is_none_or(|(most, ..)| bits > *most) {
            best = Some((bits, hypothesis, phase));
        }
    }
    best.map(|(_, hypothesis, phase)| (hypothesis, phase))
}

pub(crate) fn has_wiring_fault<D: Backend + ?Sized>(board: &Board<D>, rival: &Likelihood, strobes: usize) -> bool {
    best(board, rival, strobes).is_some()
}

pub(super) fn wiring_fault<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<Cause> {
    let wired = Hookup::of(&board.rig, &board.buffer);
    let mut pulses = wired.pulses(&board.buffer);
    pulses.truncate(STROBES_TRIED);
    let from_reset = Reading::new(wired.is_wide(), NibblePhase::Whole);
    let as_wired = match board.is_joined() {
        true => {
            NibblePhase::likeliest(
                &pulses,
                from_reset,
                if wired.is_wide() { NibblePhase::Whole } else { NibblePhase::HighNibble },
            )
            .1
        }
        false => from_reset.likelihood(pulses.iter().copied()),
    };
    // Usual traffic that starts the display is not suspect, and pays for no search.
    if as_wired.oddities == 0 && (as_wired.start_up_steps == 0b11 || (board.is_joined() && as_wired.writes > 0)) {
        return None;
    }
    let (hypothesis, phase) = best(board, &as_wired, STROBES_TRIED)?;
    let rows =
        if hypothesis.doubt.db.count_ones() < 2 { replayed(board, &hypothesis, phase) } else { Default::default() };
    // A line that never needed its other level is not stuck.
    if hypothesis.kind == CauseKind::StuckLine && rows.iter().any(|row| !row.is_empty()) {
        let as_it_is = Hypothesis { doubt: Doubt::default(), claim: String::new(), cure: String::new(), ..hypothesis };
        if replayed(board, &as_it_is, phase) == rows {
            return None;
        }
    }
    let words: Vec<&str> = rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()).collect();
    let how = if hypothesis.doubt == Doubt::default() { "Taken so" } else { "With its likeliest levels" };
    let part = if board.buffer.is_cut { "the start of the traffic" } else { "the traffic" };
    let reading = if words.is_empty() { "makes sense".into() } else { format!("reads \"{}\"", words.join(" / ")) };
    let at = as_wired.first_oddity.or(pulses.first().map(|pulse| pulse.at)).unwrap_or(findings.begins);
    let message = format!("{}. {how}, {part} {reading}. {}", hypothesis.claim, hypothesis.cure);
    Some(Cause::new(hypothesis.kind, findings.seconds(at), message).showing(rows))
}

/// The screen of a model that gets what the host meant, at a pace that it can follow.
fn replayed<D: Backend + ?Sized>(board: &Board<D>, hypothesis: &Hypothesis, phase: NibblePhase) -> Vec<String> {
    let mut rig = board.rig;
    rig.bus = if phase == NibblePhase::Whole { Bus::EightBit } else { Bus::FourBit };
    let mut model = Board::with_model(rig);
    if board.is_joined() || phase != NibblePhase::Whole {
        initialise(Host::default(), &mut model);
    }
    model.rig.bus = Bus::EightBit;
    for controller in 0..rig.module.controllers() {
        let host = Host { enables: Enables::only(controller), ..Host::default() };
        for Pulse { rs, rw, mut db, .. } in
            hypothesis.reading(phase).filled_in(&hypothesis.pulses(&board.buffer, controller), hypothesis.doubt).0
        {
            model.wait_until_ready();
            let is_function_set = matches!(Instruction::decode(rs, rw, db), Instruction::FunctionSet { .. });
            if is_function_set
                && hypothesis.width != Width::AsSet
                && !model.monitors[controller].settled_shadow().is_between_nibbles()
            {
                db = db & !0x10 | if hypothesis.width == Width::Bytes { 0x10 } else { 0 };
            }
            if rw { _ = host.read_strobe(&mut model, rs) } else { host.write(&mut model, rs, db) }
        }
    }
    Screen::read(&mut model, false).map(|screen| screen.rows()).unwrap_or_default()
}
