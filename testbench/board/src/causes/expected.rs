//! Causes that show only beside the screen which the user expects.

use super::cause::{Cause, CauseKind, Certainty};
use super::memory::{DdramCell, Memory};
use crate::rules::Findings;
use crate::screen::charset;
use crate::traffic::BusByte;
use comseg_model::Picoseconds;

/// Shorter text turns up elsewhere by chance.
const SHORTEST_TEXT: usize = 3;
/// Some line explains any one wrong character, and a wrong number often has two.
const FEWEST_WRONG_CELLS: usize = 3;

/// One that holds another character than is expected.
pub(super) struct UnexpectedCell {
    pub(super) shown: BusByte,
    pub(super) meant: BusByte,
    pub(super) written: Picoseconds,
}

impl UnexpectedCell {
    /// How seldom a cell that is wrong for some other reason holds just this code, in bits. It is mostly one of the same kind.
    pub(super) fn surprise(&self) -> f32 {
        -self.shown.chance_among_kind_of(self.meant).max(1.0 / 256.0).log2()
    }
}

pub(super) fn wrong_cells(rows: &[String], memory: &Memory<'_>) -> Vec<UnexpectedCell> {
    let (module, rom) = (memory.rig.module, memory.rig.variant.rom);
    let cells = (0..module.rows).flat_map(|row| {
        let text = rows.get(usize::from(row)).map_or("", String::as_str);
        memory.row(module, row).zip(text.chars().chain(std::iter::repeat(' ')))
    });
    let wrong = |(cell, expected): (DdramCell, char)| {
        let [shown, meant] = [cell.code, charset::code(rom, expected)?].map(|code| BusByte::new(true, code));
        (shown != meant).then(|| UnexpectedCell { shown, meant, written: memory.written(&cell).unwrap_or_default() })
    };
    cells.filter_map(wrong).collect()
}

pub(super) fn cause(rows: &[String], memory: &Memory<'_>, findings: &Findings) -> Option<Cause> {
    let rows = || (0..memory.rig.module.rows).zip(rows);
    let other_code = rows().find_map(|(row, text)| other_code(row, text, memory));
    let (kind, cell, message) = other_code.or_else(|| rows().find_map(|(row, text)| elsewhere(row, text, memory)))?;
    Some(Cause::new(kind, findings.seconds(memory.written(&cell)?), message).that_is(Certainty::Likely))
}

/// The host sent a character's ASCII or Latin-1 code, at which the ROM has another.
fn other_code(row: u8, text: &str, memory: &Memory<'_>) -> Option<(CauseKind, DdramCell, String)> {
    let rom = memory.rig.variant.rom;
    let is_other = |&(cell, meant): &(DdramCell, char)| {
        char::from(cell.code) == meant && charset::code(rom, meant) != Some(cell.code)
    };
    let (cell, meant) = memory.row(memory.rig.module, row).zip(text.chars()).find(is_other)?;
    let cure =
        charset::code(rom, meant).map_or("Define it as a CGRAM glyph.".into(), |code| format!("Send {code:#04X}."));
    Some((CauseKind::TextEncoding, cell, format!("ROM {rom} has no `{meant}` at {:#04X}. {cure}", cell.code)))
}

/// A row's whole text is on another row.
fn elsewhere(row: u8, text: &str, memory: &Memory<'_>) -> Option<(CauseKind, DdramCell, String)> {
    let (module, text) = (memory.rig.module, text.trim());
    let codes: Vec<u8> =
        text.chars().map(|character| charset::code(memory.rig.variant.rom, character)).collect::<Option<_>>()?;
    let start_on = |row: u8| {
        let cells: Vec<DdramCell> = memory.row(module, row).collect();
        let mut places = cells.windows(codes.len().max(SHORTEST_TEXT));
        places.find(|cells| cells.iter().map(|cell| &cell.code).eq(&codes)).map(|cells| cells[0])
    };
    let (other, cell) =
        (0..module.rows).filter(|_| start_on(row).is_none()).find_map(|other| Some((other, start_on(other)?)))?;
    let message = format!(
        "\"{text}\" is expected on row {}, which starts at {}, but was written to row {}, at {}. Set each row's address, and tell the driver the module's size.",
        row + 1,
        memory.cell(module, row, 0)?.address,
        other + 1,
        cell.address
    );
    Some((CauseKind::OffGlass, cell, message))
}

/// One line that is wrong only now and then, and always the same way.
pub(super) fn loose_line(wrong: &[UnexpectedCell], is_wide: bool, findings: &Findings) -> Option<Cause> {
    let by_line = |bits: u16| if is_wide { bits } else { (bits | bits << 4) & 0xF0 };
    let (gained, lost) = wrong.iter().fold((0, 0), |(gained, lost), UnexpectedCell { shown, meant, .. }| {
        (gained | shown.0 & !meant.0, lost | meant.0 & !shown.0)
    });
    let (line, level) = match (by_line(gained), by_line(lost)) {
        (line, 0) => (line, "high"),
        (0, line) => (line, "low"),
        _ => return None,
    };
    let message = format!(
        "Each of {} wrong characters is the expected one with D{} {level}, though that line does move. Look for a loose contact.",
        wrong.len(),
        line.trailing_zeros()
    );
    (line.is_power_of_two() && wrong.len() >= FEWEST_WRONG_CELLS).then(|| {
        Cause::new(CauseKind::StuckLine, findings.seconds(findings.begins), message).that_is(Certainty::Possible)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[test]
    fn a_wrong_digit_is_less_of_a_surprise_than_a_code_of_another_kind() {
        let surprise = |shown| {
            UnexpectedCell { shown: BusByte(shown), meant: BusByte(0x130), written: Picoseconds::ZERO }.surprise()
        };
        assert!((surprise(0x131) - 10_f32.log2()).abs() < 1e-4 && surprise(0x170) == 8.0);
    }

    /// Each pair is what shows and what was meant.
    #[rstest]
    #[case::gained(&[b"CA", b"GE", b"CA"], true, Some("D1 high"))]
    #[case::lost(&[b"AC", b"EG", b"AC"], true, Some("D1 low"))]
    #[case::lost_twice(&[b"AC", b"EG", b"IK"], true, Some("D1 low"))]
    #[case::gained_twice(&[b"CA", b"GE", b"KI"], true, Some("D1 high"))]
    #[case::in_either_nibble(&[b"CA", b"aA", b"CA"], false, Some("D5 high"))]
    #[case::too_seldom(&[b"CA", b"GE"], true, None)]
    #[case::two_lines(&[b"CA", b"aA", b"CA"], true, None)]
    #[case::both_ways(&[b"CA", b"AC", b"CA"], true, None)]
    #[case::in_the_low_nibble(&[b"CA", b"GE", b"KI"], false, Some("D5 high"))]
    fn a_loose_line_is_wrong_always_the_same_way(
        #[case] wrong: &[&[u8; 2]],
        #[case] is_wide: bool,
        #[case] line: Option<&str>,
    ) {
        let codes = wrong.iter().map(|pair| pair.map(|code| BusByte::new(true, code)));
        let wrong =
            Vec::from_iter(codes.map(|[shown, meant]| UnexpectedCell { shown, meant, written: Picoseconds::ZERO }));
        let message = loose_line(&wrong, is_wide, &Findings::default()).map(|cause| cause.message);
        assert_eq!(message.as_deref().and_then(|message| message.split_once("with ")?.1.split(',').next()), line);
    }
}
