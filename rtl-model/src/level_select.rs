//! Level selection: from the selected common, the latched dots and M to a rail for each pin.

use crate::pins::{Drive, SegSet};

/// | Output | M=0 | M=1 |
/// |---|---|---|
/// | COM selected | V5 | VDD |
/// | COM not selected | V1 | V4 |
/// | SEG on | VDD | V5 |
/// | SEG off | V2 | V3 |
pub(crate) fn levels(selected: u8, coms: u8, lit: SegSet, segs: SegSet, m: bool) -> Drive {
    debug_assert!(selected < coms, "exactly one common is selected");
    let com_outer = 1 << selected;
    let every_com = (1 << coms) - 1;
    Drive {
        com_outer,
        com_low: if m { every_com ^ com_outer } else { com_outer },
        seg_outer: lit,
        seg_low: if m { segs } else { SegSet::default() },
    }
}
