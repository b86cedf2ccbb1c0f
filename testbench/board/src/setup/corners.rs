//! The set-ups that `--corners` and `--chip all` stand for.

use super::choices::Choices;
use comseg_model::{Chip, Millivolts};

const SUPPLIES: [Millivolts; 2] = [Millivolts(5000), Millivolts(3000)];

/// Which choices are tried in turn.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sweep {
    /// Each oscillator corner at each supply.
    pub corners: bool,
    /// Each chip that fits the module.
    pub chips: bool,
}

impl Sweep {
    /// Whether there is anything to try in turn.
    pub fn is_wanted(self) -> bool {
        self.corners || self.chips
    }

    /// By chip, then supply, then oscillator. With nothing to sweep, `base` alone.
    pub fn setups(self, base: &Choices) -> Vec<Choices> {
        let mut setups = vec![base.clone()];
        if self.chips {
            let chips = Chip::ALL.iter().filter(|chip| base.module().fits(chip));
            setups = chips.map(|chip| Choices { chip: Some(chip), ..base.clone() }).collect();
        }
        if self.corners {
            let allowed = SUPPLIES
                .into_iter()
                .filter(|vdd| base.module().supply.as_ref().is_none_or(|supply| supply.contains(vdd)));
            // Whoever builds for another supply sets the contrast again, so VLCD stays.
            let vlcd = base.v0.filter(|_| base.resolve().is_ok()).map(|_| base.vlcd());
            let (vlcd, v0) = if vlcd.is_some() { (vlcd, None) } else { (base.vlcd, base.v0) };
            let supplied = setups.into_iter().flat_map(|setup| {
                allowed.clone().map(move |vdd| Choices { vdd: Some(vdd), vlcd, v0, ..setup.clone() })
            });
            setups = supplied
                .flat_map(|setup| Chip::FOSC_CORNERS.map(|corner| Choices { corner: Some(corner), ..setup.clone() }))
                .collect();
        }
        setups
    }
}
