//! The rules on the ST7032's second instruction table.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Instruction, Pattern, Picoseconds, Processor};

/// Many leave out the eighth, which is the cursor's.
const GLYPH_ROWS: u8 = 7;

/// An instruction that would have set a CGRAM address with IS=0, and the rows that have followed it.
#[derive(Clone, Copy, Debug)]
struct Suspect {
    at: Picoseconds,
    line: Option<usize>,
    instruction: Instruction,
    rows: u8,
    has_dots: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ExtensionTable(Option<Suspect>);

impl ExtensionTable {
    #[cold]
    pub(crate) fn take(&mut self, at: Picoseconds, instruction: Instruction, rig: &Rig, findings: &mut Findings) {
        let suspect = Suspect { at, line: findings.line, instruction, rows: 0, has_dots: false };
        self.0 = match (instruction, self.0) {
            (Instruction::SetIconAddress(_), _) => Some(suspect).filter(|_| rig.module.icons == 0),
            (Instruction::Power { .. } | Instruction::Follower { .. } | Instruction::Contrast(_), _) => Some(suspect),
            (Instruction::WriteData(row @ 0..=Pattern::FULL_ROW), Some(suspect)) => Some(Suspect {
                rows: suspect.rows.saturating_add(1),
                has_dots: suspect.has_dots || row != 0,
                ..suspect
            }),
            (Instruction::ReadStatus, suspect) => suspect,
            _ => None,
        };
        // Zeros alone are how drivers clear the icons.
        if let Some(Suspect { at, line, instruction, .. }) =
            self.0.take_if(|suspect| suspect.rows >= GLYPH_ROWS && suspect.has_dots)
        {
            let message = format_args!("{instruction}: a glyph's rows follow, but IS=1, so no CGRAM address was set");
            findings.on_line(line, |findings| findings.report(Rule::GlyphTable, "", at, message));
        }
    }
}

/// `chip` is as the run leaves it, and its display was last switched at `at`.
pub(crate) fn judge_contrast(at: Picoseconds, chip: &Processor, rig: &Rig, findings: &mut Findings) {
    if rig.makes_own_vlcd && chip.is_display_on() && !chip.drive_settings().follower {
        let message = format_args!("The display is on, but the {}'s follower is off, so nothing shows", rig.chip());
        findings.report(Rule::ContrastUnset, "", at, message);
    }
}
