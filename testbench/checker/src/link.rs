//! CLK1, CLK2, M and D: their timing, and what a chain of extension drivers makes of them.

use crate::evidence::{Evidence, Judged, breach};
use crate::requirement::Requirement as R;
use crate::stretch::ExtensionDots;
use comseg_model::{Chip, Link, Picoseconds};

const SEGS_WITH_A_LINK: u8 = 40;

// S6A0069 p.34. The relatives' sheets have the same figures.
const CLOCK_WIDTH: Picoseconds = Picoseconds::ns(800);
const CLOCK_SETUP: Picoseconds = Picoseconds::ns(500);
const DOT_SETUP: Picoseconds = Picoseconds::ns(300);
const DOT_HOLD: Picoseconds = Picoseconds::ns(300);
pub(crate) const M_DELAY: Picoseconds = Picoseconds::ns(1000);

/// A chip with all the segments of its glass has no such pads.
#[inline]
pub(crate) fn has_link(chip: &Chip) -> bool {
    chip.segs == SEGS_WITH_A_LINK
}

#[derive(Clone, Debug, Default)]
pub(crate) struct LinkFollower {
    pub(crate) link: Link,
    shifted: ExtensionDots,
    pub(crate) latched: ExtensionDots,
    clk1_changed: Picoseconds,
    clk2_changed: Picoseconds,
    d_changed: Picoseconds,
    clk2_fell: Picoseconds,
}

#[inline]
fn at_least(requirement: R, at: Picoseconds, since: Picoseconds, least: Picoseconds, what: &str) -> Judged {
    if at.0 >= since.0 + least.0 {
        return Ok(());
    }
    breach(requirement, at, format_args!("{what} is {}, and must be at least {least}", at - since))
}

impl LinkFollower {
    /// Takes new levels, whether or not their timing is right.
    #[inline]
    pub(crate) fn take(&mut self, at: Picoseconds, new: Link) -> Judged {
        let (old, mut judged) = (std::mem::replace(&mut self.link, new), Ok(()));
        let mut check = |one: Judged| {
            if one.is_err() {
                judged = one;
            }
        };
        if old.clk2 != new.clk2 {
            let changed = std::mem::replace(&mut self.clk2_changed, at);
            check(at_least(R::ClockWidth, at, changed, CLOCK_WIDTH, "a phase of CLK2"));
            if old.clk2 {
                check(at_least(R::DotSetup, at, self.d_changed, DOT_SETUP, "the setup of D before CLK2 falls"));
                self.shifted.shift_in(old.d);
                self.clk2_fell = at;
            }
        }
        if old.d != new.d {
            check(at_least(R::DotHold, at, self.clk2_fell, DOT_HOLD, "the hold of D after CLK2 falls"));
            self.d_changed = at;
        }
        if old.clk1 != new.clk1 {
            let changed = std::mem::replace(&mut self.clk1_changed, at);
            check(at_least(R::ClockWidth, at, changed, CLOCK_WIDTH, "a phase of CLK1"));
            if old.clk1 {
                check(at_least(
                    R::ClockSetup,
                    at,
                    self.clk2_fell,
                    CLOCK_SETUP,
                    "the time from the fall of CLK2 to that of CLK1",
                ));
                self.latched = self.shifted;
            }
        }
        judged
    }

    /// For a line of dots that went by with no breach.
    pub(crate) fn credit(evidence: &mut Evidence) {
        [R::ClockWidth, R::ClockSetup, R::DotSetup, R::DotHold]
            .into_iter()
            .for_each(|requirement| evidence.credit(requirement));
    }
}
