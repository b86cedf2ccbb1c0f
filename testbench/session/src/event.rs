//! What a replay tells of as it goes.

use comseg_board::rules::Transfer;
use comseg_input::Result;
use comseg_model::Picoseconds;
use comseg_waveforms::Picture;

/// Handed out as it happens, so that a long replay holds none of it.
pub enum ReplayEvent<'a> {
    Transfer(&'a Transfer),
    /// With its time in seconds.
    Screen(f64, &'a [String]),
    Picture(Picoseconds, &'a Picture),
}

pub type Observer<'a> = &'a mut dyn FnMut(ReplayEvent<'_>) -> Result<()>;
