//! The set-ups that `--corners` and `--chip all` stand for.

use super::choices::Choices;
use comseg_model::{Chip, Millivolts};

const SUPPLIES: [Millivolts; 2] = [Millivolts(5000), Millivolts(3000)];

/// Which choices are tried in turn.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sweep {
    /// Each oscillator corner at each supply.
    pub corners: bool,
    /// Each chip that fits the module and its interface.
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
            let module = base.module();
            let chips = Chip::ALL
                .iter()
                .filter(|chip| module.fits(chip) && chip.has_serial_port == base.chip().has_serial_port);
            setups = chips.map(|chip| Choices { chip: Some(chip), ..base.clone() }).collect();
        }
        if self.corners {
            let is_allowed = |vdd: &Millivolts| base.module().supply.as_ref().is_none_or(|supply| supply.contains(vdd));
            // A start-up that sets the booster and V0 is written for one supply.
            let allowed: Vec<Millivolts> = if base.chip().has_extension_table {
                vec![base.vdd()]
            } else {
                SUPPLIES.into_iter().filter(is_allowed).collect()
            };
            // Whoever builds for another supply sets the contrast again, so VLCD stays.
            let vlcd = base.v0.filter(|_| base.resolve().is_ok()).map(|_| base.vlcd());
            let (vlcd, v0) = if vlcd.is_some() { (vlcd, None) } else { (base.vlcd, base.v0) };
            let supplied = setups.into_iter().flat_map(|setup| {
                allowed.iter().map(move |&vdd| Choices { vdd: Some(vdd), vlcd, v0, ..setup.clone() })
            });
            setups = supplied
                .flat_map(|setup| {
                    setup.chip().fosc_corners.map(|corner| Choices { corner: Some(corner), ..setup.clone() })
                })
                .collect();
        }
        setups
    }
}
