//! Causes that lie in the state which sound traffic has left: text that is there, and that cannot be seen as it was meant.

use super::cause::{Cause, CauseKind, Certainty};
use super::memory::{DdramCell, Memory};
use super::{folding, placement};
use crate::rules::{EarlyData, Findings, Rule};
use crate::screen::charset;
use comseg_model::{Duty, Picoseconds, Processor};
use comseg_waveforms::Fluid;
use std::ops::RangeInclusive;

/// Spoilt bytes can spell these, and no text has them.
const PRIVATE_USE: RangeInclusive<char> = '\u{E000}'..='\u{F8FF}';

/// Those that a broken rule does not explain already.
pub(super) fn in_memory(memory: &Memory<'_>, findings: &Findings) -> Vec<Cause> {
    let has_lost = memory.histories.iter().any(|history| history.lost > 0);
    if is_unheard(memory, findings) || findings.has(Rule::SplitByte) || has_lost {
        return Vec::new();
    }
    let unless = |rule: Rule, cause: Option<Cause>| cause.filter(|_| !findings.has(rule));
    let causes = [
        (0..memory.chips.len()).find_map(|controller| not_on(memory, controller, findings)),
        unless(Rule::LineMode, placement::cause(memory, findings)),
        encoding(memory, findings),
        unless(Rule::CgramText, unwritten_glyph(memory, findings)),
    ];
    causes.into_iter().flatten().collect()
}

/// What is missing from the screen was sent, but too early. The rules that this broke follow from it.
pub(super) fn before_start_up(memory: &Memory<'_>, findings: &mut Findings) -> Option<Cause> {
    let history = memory.histories.iter().find(|history| history.is_started_up)?;
    let EarlyData { at, is_glyph } = history.early_data?;
    let shows_glyphs = memory.shown().iter().any(|cell| cell.code < memory.rig.chip().cgram_codes);
    let (kind, message) = match is_glyph {
        true if shows_glyphs && history.last_glyph < history.first_function_set && !memory.rig.is_eight_bit() => (
            CauseKind::UnwrittenGlyph,
            "The glyphs were sent before the start-up, while the chip took each nibble for a byte. Define them after it.",
        ),
        false if memory.is_blank() && history.last_text < history.first_function_set => (
            CauseKind::NotStarted,
            "The text was sent before the start-up, which wiped it. Start the display up first.",
        ),
        _ => return None,
    };
    let started_s = findings.seconds(history.first_function_set?);
    let early = findings
        .violations
        .iter_mut()
        .filter(|violation| violation.time_s < started_s && folding::may_follow(violation.rule));
    early.for_each(|violation| violation.follows = Some(kind.name()));
    Some(Cause::new(kind, findings.seconds(at), message))
}

fn is_unheard(memory: &Memory<'_>, findings: &Findings) -> bool {
    (findings.has(Rule::I2cNack) || findings.has(Rule::ExpanderInput))
        && memory.histories.iter().all(|history| history.last.is_none())
}

/// The warning that tells where the text went, in place of a cause.
pub(super) fn by_rule(memory: &Memory<'_>, findings: &Findings) -> Option<Rule> {
    let still_holds = [
        (Rule::ExpanderInput, true),
        (Rule::I2cNack, is_unheard(memory, findings)),
        (Rule::CgramText, memory.chips.iter().any(Processor::is_in_cgram)),
        (Rule::LineMode, !memory.off(memory.rig.module).is_empty()),
    ];
    still_holds.into_iter().find(|&(rule, holds)| holds && findings.has(rule)).map(|(rule, _)| rule)
}

fn not_on(memory: &Memory<'_>, controller: usize, findings: &Findings) -> Option<Cause> {
    let (history, module) = (memory.histories[controller], memory.rig.module);
    if memory.chips[controller].is_display_on() || history.blinks() {
        return None;
    }
    let text: Vec<DdramCell> = memory.placed(module).into_iter().filter(|cell| cell.controller == controller).collect();
    let whose = if memory.chips.len() > 1 { ["On E1, the", "On E2, the"][controller] } else { "The" };
    let last = history.last.map_or(Picoseconds::ZERO, |(at, _)| at);
    let start_up = "Send the whole start-up: function set, display on (0x0C), Clear and entry mode.";
    let (kind, at, message) = match (history.last, history.display_set) {
        (None, _) => (
            CauseKind::NotStarted,
            last,
            format!("{whose} chip has had no instruction. Check E, and that the host runs."),
        ),
        (Some((_, instruction)), _) if text.is_empty() && !history.has_been_on => {
            let message = format!(
                "{whose} traffic stops after {instruction}, with the display still off. {start_up} If the host does, it hangs or restarts here."
            );
            (CauseKind::NotStarted, last, message)
        }
        _ if text.is_empty() => return None,
        (_, None) if history.first_function_set.is_none() => {
            let message =
                format!("{whose} text \"{}\" came with no start-up before it. {start_up}", memory.spelled(&text));
            (CauseKind::NotStarted, memory.written(&text[0]).unwrap_or(last), message)
        }
        (_, set) => {
            let how = if set.is_some() { "was switched off here" } else { "was never switched on" };
            let message =
                format!("{whose} display {how}, and hides \"{}\". Send 0x0C to switch it on.", memory.spelled(&text));
            (CauseKind::DisplayOff, set.or(memory.written(&text[0])).unwrap_or(last), message)
        }
    };
    Some(Cause::new(kind, findings.seconds(at), message).showing(memory.rows(module)))
}

/// Where a row is UTF-8, its first character that is not ASCII, with its place. The row's end may cut the last one off.
fn in_utf8(codes: &[u8]) -> Option<(usize, char)> {
    let whole = str::from_utf8(codes).err().filter(|error| error.error_len().is_none());
    let text = str::from_utf8(&codes[..whole.map_or(codes.len(), |cut| cut.valid_up_to())]).ok()?;
    // Katakana can pass for UTF-8. So a byte must have no character at all, or Latin text must stand beside it.
    let is_telling = |code: &u8| (0x80..0xA0).contains(code) || code.is_ascii_alphanumeric();
    let is_told = |&(at, meant): &(usize, char)| {
        !meant.is_ascii()
            && !meant.is_control()
            && !PRIVATE_USE.contains(&meant)
            && codes.iter().take(at + meant.len_utf8() + 1).skip(at.saturating_sub(1)).any(is_telling)
    };
    text.char_indices().find(is_told)
}

/// Whether the screen holds UTF-8, or the line end of `println`. Such bytes are odd, and yet no broken line makes them.
pub(super) fn has_foreign_codes(memory: &Memory<'_>) -> bool {
    (0..memory.rig.module.rows).any(|row| {
        let codes: Vec<u8> = memory.row(memory.rig.module, row).map(|cell| cell.code).collect();
        in_utf8(&codes).is_some() || codes.windows(2).any(|pair| pair == b"\r\n")
    })
}

fn encoding(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let (module, rom) = (memory.rig.module, memory.rig.variant.rom);
    (0..module.rows).find_map(|row| {
        let cells: Vec<DdramCell> = memory.row(module, row).collect();
        let codes: Vec<u8> = cells.iter().map(|cell| cell.code).collect();
        let in_utf8 = in_utf8(&codes);
        let is_degree =
            |pair: &[u8]| pair[0].is_ascii_digit() && pair[1] == 0xB0 && charset::code(rom, '°') != Some(0xB0);
        let in_latin_1 = || Some((codes.windows(2).position(is_degree)? + 1, '°'));
        let (at, meant) = in_utf8.or_else(in_latin_1)?;
        let (name, length) = if in_utf8.is_some() { ("UTF-8", meant.len_utf8()) } else { ("Latin-1", 1) };
        let bytes: Vec<String> = codes[at..at + length].iter().map(|code| format!("{code:#04X}")).collect();
        let cure = match charset::code(rom, meant) {
            Some(code) => format!("For `{meant}`, send {code:#04X}."),
            None => format!("ROM {rom} has no `{meant}`: define it as a CGRAM glyph."),
        };
        let message = format!(
            "Row {} holds {}, which is `{meant}` in {name}; the chip has a code of its own. {cure}",
            row + 1,
            bytes.join(" ")
        );
        Some(
            Cause::new(
                CauseKind::TextEncoding,
                findings.seconds(memory.written(&cells[at]).unwrap_or_default()),
                message,
            )
            .that_is(Certainty::Likely),
        )
    })
}

fn unwritten_glyph(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let first_row = |cell: &DdramCell| {
        if memory.chips[cell.controller].duty() == Duty::OneIn11 { (cell.code & 6) * 8 } else { (cell.code & 7) * 8 }
    };
    // Many leave out the eighth row, which is the cursor's.
    let is_unwritten = |cell: &DdramCell| {
        cell.code < memory.rig.chip().cgram_codes
            && !memory.histories[cell.controller].cgram_written >> first_row(cell) & 0x7F != 0
    };
    let cell = memory.shown().into_iter().find(is_unwritten)?;
    let cure = match cell.code {
        b'\r' | b'\n' => "It is a line end, which the chip does not know: use print, not println.".into(),
        0 => "If it ends a string, leave it out; if not, define the glyph from 0x40 first.".into(),
        _ => format!("Send {:#04X} and the glyph's rows first.", 0x40 | first_row(&cell)),
    };
    let message = format!(
        "The code {:#04X} at address {} shows a CGRAM glyph that was never written in full; a real chip shows scattered dots. {cure}",
        cell.code, cell.address
    );
    // Few hosts know the glyphs' second codes, so one of those may as well be a letter that has lost a bit.
    let is_meant = matches!(cell.code, 0..8 | b'\r' | b'\n');
    let cause =
        Cause::new(CauseKind::UnwrittenGlyph, findings.seconds(memory.written(&cell).unwrap_or_default()), message);
    Some(cause.that_is(if is_meant { Certainty::Shown } else { Certainty::Possible }))
}

pub(super) fn backlight(time_s: f64) -> Cause {
    let message = "The backpack's backlight has been off since here, and many modules cannot be read without it. \
                   Set its bit in every byte; in the Arduino libraries, call backlight().";
    Cause::new(CauseKind::BacklightOff, time_s, message)
}

pub(super) fn contrast(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let mut glass = memory.rig.module.clone();
    glass.bias = memory.rig.bias;
    let (rig, fluid, [on, off]) = (memory.rig, memory.rig.fluid(), Fluid::usual_rms(&glass));
    let (dots, darkness) = match [on, off].map(|rms| fluid.darkness(rms * rig.vlcd.volts())) {
        [lit, _] if lit < 0.5 => ("lit", lit),
        [_, unlit] if unlit > 0.5 => ("unlit", unlit),
        _ => return None,
    };
    let cure = fluid
        .vlcd_window(on, off)
        .map_or("Turn the contrast.".into(), |window| format!("The glass wants VLCD {}.", rig.spell_window(&window)));
    let message = format!("At VLCD {} the {dots} dots are {:.0} % dark. {cure}", rig.vlcd, darkness * 100.0);
    Some(Cause::new(CauseKind::Contrast, findings.seconds(findings.begins), message).showing(memory.rows(rig.module)))
}
