//! Causes that lie in the state which sound traffic has left: text that is there, and that cannot be seen as it was meant.

use super::cause::{Cause, CauseKind};
use super::memory::{DdramCell, Memory};
use crate::rules::{Findings, Rule};
use crate::screen::charset;
use comseg_model::{Duty, Module, Picoseconds, Processor};
use comseg_waveforms::Fluid;

/// Those that a broken rule does not explain already.
pub(super) fn in_memory(memory: &Memory<'_>, findings: &Findings) -> Vec<Cause> {
    let has_lost = memory.histories.iter().any(|history| history.lost > 0);
    if is_unheard(memory, findings) || findings.has(Rule::SplitByte) || has_lost {
        return Vec::new();
    }
    let unless = |rule: Rule, cause: Option<Cause>| cause.filter(|_| !findings.has(rule));
    let causes = [
        (0..memory.chips.len()).find_map(|controller| not_on(memory, controller, findings)),
        unless(Rule::LineMode, off_glass(memory, findings).or_else(|| other_rows(memory, findings))),
        encoding(memory, findings),
        unless(Rule::CgramText, unwritten_glyph(memory, findings)),
    ];
    causes.into_iter().flatten().collect()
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
    if memory.chips[controller].is_display_on() {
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
        (_, None) if !history.has_function_set => {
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

/// Those that could stand in for the module, and are called by their size.
fn alternatives<'a>(memory: &'a Memory<'_>) -> impl Iterator<Item = &'static Module> + 'a {
    Module::ALL.iter().filter(|other| {
        let is_plain = other.name.starts_with(|c: char| c.is_ascii_digit());
        is_plain
            && other.fits(memory.rig.chip())
            && other.controllers() == memory.chips.len()
            && other.duty == memory.chips[0].duty()
    })
}

fn off_glass(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let (module, unshifted) = (memory.rig.module, memory.unshifted());
    let off = memory.off(module);
    let (text, address) = (memory.spelled(&off), off.first()?.address);
    let cause = |message: String| {
        Cause::new(CauseKind::OffGlass, findings.seconds(memory.written(&off[0]).unwrap_or_default()), message)
    };
    if unshifted.off(module).is_empty() {
        let message = format!(
            "\"{text}\" has been shifted off the glass. Send Home (0x02), and check that the entry mode is 0x06."
        );
        return Some(cause(message).showing(unshifted.rows(module)));
    }
    let mut roomier: Vec<&Module> = alternatives(memory).filter(|other| memory.off(other).is_empty()).collect();
    // The likeliest is one where the text starts a row, and then the smallest.
    let starts_a_row = |other: &Module| (0..other.rows).any(|row| memory.cell(other, row, 0) == Some(off[0]));
    roomier.sort_by_key(|other| (!starts_a_row(other), u16::from(other.rows) * u16::from(other.columns)));
    let starts: Vec<String> =
        (0..module.rows).filter_map(|row| Some(unshifted.cell(module, row, 0)?.address.to_string())).collect();
    let own = format!(
        "\"{text}\" is at address {address}, which a {module} does not show: its rows start at {}, and have {} cells.",
        starts.join(", "),
        module.columns
    );
    let names: Vec<&str> = roomier.iter().map(|other| other.name).collect();
    Some(match roomier.first() {
        Some(other) => {
            let message = format!(
                "{own} These would show it all: {}. If you have one of them, give --module; if not, set the address for each row.",
                names.join(", ")
            );
            cause(message).showing(memory.rows(other))
        }
        None => cause(format!("{own} Set the address for each row.")),
    })
}

/// Both lower rows start just where those of a wider glass would.
fn other_rows(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let module = Some(memory.rig.module).filter(|module| module.rows == 4)?;
    let first_written = |row: u8| memory.row(module, row).find(|cell| memory.written(cell).is_some());
    let [third, fourth] = [first_written(2)?, first_written(3)?];
    let starts_so = |other: &&Module| {
        other.columns > module.columns
            && other.rows == 4
            && [2, 3].map(|row| memory.cell(other, row, 0)) == [Some(third), Some(fourth)]
    };
    let other = alternatives(memory).find(starts_so)?;
    let is_indented =
        (0..2).any(|row| first_written(row).is_some_and(|first| Some(first) != memory.cell(module, row, 0)));
    let [own_third, own_fourth] = [memory.cell(module, 2, 0)?.address, memory.cell(module, 3, 0)?.address];
    let message = format!(
        "Rows 3 and 4 were written from {} and {}, where they start on a {other}. On a {module} they start at {own_third} and {own_fourth}: tell the driver its size.",
        third.address, fourth.address
    );
    (!is_indented).then(|| {
        Cause::new(CauseKind::OffGlass, findings.seconds(memory.written(&third).unwrap_or_default()), message)
            .showing(memory.rows(other))
    })
}

fn encoding(memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let (module, rom) = (memory.rig.module, memory.rig.variant.rom);
    (0..module.rows).find_map(|row| {
        let cells: Vec<DdramCell> = memory.row(module, row).collect();
        let codes: Vec<u8> = cells.iter().map(|cell| cell.code).collect();
        // Katakana can pass for UTF-8 here and there, but seldom for a whole row.
        let in_utf8 = str::from_utf8(&codes)
            .ok()
            .and_then(|text| text.char_indices().find(|(_, character)| !character.is_ascii()));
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
        Some(Cause::new(
            CauseKind::TextEncoding,
            findings.seconds(memory.written(&cells[at]).unwrap_or_default()),
            message,
        ))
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
    Some(Cause::new(CauseKind::UnwrittenGlyph, findings.seconds(memory.written(&cell).unwrap_or_default()), message))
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
