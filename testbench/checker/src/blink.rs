//! Holds a blinking cell to alternating, row by row.

use crate::evidence::{Evidence, Judged, breach};
use crate::geometry::Geometry;
use crate::requirement::Requirement as R;
use comseg_board::setup::Rig;
use comseg_model::{Clocks, Picoseconds};

/// Most sheets give no time. A cell that stands still for 2 s at 270 kHz, five times the usual phase, does not blink.
pub const LONGEST_BLINK_PHASE: Clocks = Clocks(540_000);
/// ST7032 p.22.
const BLINK_FRAMES: u64 = 64;
const MOST_ROWS: usize = 11;

#[derive(Clone, Copy, Debug)]
struct RowPhase {
    is_solid: Option<bool>,
    since: Picoseconds,
    /// It was seen to begin.
    is_whole: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BlinkWatch {
    /// Any instruction may restart the blink, so it is watched afresh once the glass has settled again.
    settled_at: Picoseconds,
    rows: [Option<RowPhase>; MOST_ROWS],
}

/// One row of the cell at the cursor, in one line.
pub(crate) struct BlinkingRow {
    pub(crate) at: Picoseconds,
    pub(crate) com: u8,
    pub(crate) cell: u8,
    pub(crate) row: u8,
    /// `None` if it is neither solid nor the character's.
    pub(crate) is_solid: Option<bool>,
}

impl BlinkWatch {
    pub(crate) fn judge(
        &mut self,
        seen: &BlinkingRow,
        settled_at: Picoseconds,
        rig: &Rig,
        geometry: Geometry,
        evidence: &mut Evidence,
    ) -> Judged {
        if self.settled_at != settled_at {
            *self = Self { settled_at, ..Self::default() };
        }
        let BlinkingRow { at, com, cell, row, is_solid } = *seen;
        let phase = self.rows[usize::from(row)].get_or_insert(RowPhase { is_solid, since: at, is_whole: false });
        let (length, place) = (at - phase.since, format_args!("cell {} on COM{}", cell + 1, com + 1));
        if is_solid.is_none() || is_solid == phase.is_solid {
            if length > rig.clock * LONGEST_BLINK_PHASE.0 {
                let missed = if phase.is_solid == Some(true) { "shown its character" } else { "had all its dots lit" };
                return breach(R::Blink, at, format_args!("{place} must blink, and has not {missed} for {length}"));
            }
            return Ok(());
        }
        let next = RowPhase { is_solid, since: at, is_whole: phase.is_solid.is_some() };
        if !std::mem::replace(phase, next).is_whole {
            return Ok(());
        }
        evidence.credit(R::Blink);
        if rig.chip().is_blink_published {
            // A row is seen once a frame, and a design may count whole frames.
            let clocks = if rig.chip().has_extension_table {
                geometry.frame_clocks() * BLINK_FRAMES
            } else {
                rig.chip().blink_phase
            };
            let (interval, slack) = (rig.clock * clocks.0, rig.clock * geometry.frame_clocks().0 * 2);
            if [interval, interval / 2].iter().all(|wanted| wanted.0.abs_diff(length.0) > slack.0) {
                return breach(
                    R::BlinkTime,
                    at,
                    format_args!("{place} blinks with a phase of {length}, and the sheet gives {interval}"),
                );
            }
            evidence.credit(R::BlinkTime);
        }
        Ok(())
    }
}
