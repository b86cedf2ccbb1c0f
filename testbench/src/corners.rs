//! The set-ups that `--corners` and `--chip all` stand for.

use crate::setup::Setup;
use comseg_model::{Chip, Millivolts};

const SUPPLIES: [Millivolts; 2] = [Millivolts(5000), Millivolts(3000)];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sweep {
    pub(crate) corners: bool,
    pub(crate) chips: bool,
}

impl Sweep {
    pub(crate) fn is_wanted(self) -> bool {
        self.corners || self.chips
    }

    /// By chip, then supply, then oscillator. With nothing to sweep, `base` alone.
    pub(crate) fn setups(self, base: &Setup) -> Vec<Setup> {
        let mut setups = vec![base.clone()];
        if self.chips {
            let chips = Chip::ALL.iter().filter(|chip| base.module().fits(chip));
            setups = chips.map(|chip| Setup { chip: Some(chip), ..base.clone() }).collect();
        }
        if self.corners {
            let supplied = setups.into_iter().flat_map(|setup| SUPPLIES.map(|vdd| setup.clone().vdd(vdd)));
            setups = supplied.flat_map(|setup| Chip::FOSC_CORNERS.map(|fosc| setup.clone().fosc(fosc))).collect();
        }
        setups
    }
}
