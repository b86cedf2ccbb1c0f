//! Timing two things in turn, and holding their ratio against a target.

use comseg_input::Result;
use serde::Serialize;
use std::fmt;
use std::time::Instant;

const ROUNDS: usize = 5;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Serialize)]
pub struct Ratio {
    name: &'static str,
    over: f64,
    under: f64,
    unit: &'static str,
    ratio: f64,
    target: Target,
    is_met: bool,
}

impl Ratio {
    pub fn new(name: &'static str, [over, under]: [f64; 2], unit: &'static str, target: Target) -> Self {
        let ratio = over / under;
        let is_met = match target {
            Target::AtLeast(least) => ratio >= least,
            Target::AtMost(most) => ratio <= most,
        };
        Self { name, over, under, unit, ratio, target, is_met }
    }

    /// The best of several rounds each, taken in turn so that both meet the same machine.
    pub(crate) fn of_times(
        name: &'static str,
        mut tasks: [&mut dyn FnMut() -> Result<()>; 2],
        target: Target,
    ) -> Result<Self> {
        let mut best = [f64::INFINITY; 2];
        for _ in 0..ROUNDS {
            for (task, best) in tasks.iter_mut().zip(&mut best) {
                let start = Instant::now();
                task()?;
                *best = best.min(start.elapsed().as_secs_f64() * 1e3);
            }
        }
        Ok(Self::new(name, best, "ms", target))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, over, under, unit, ratio, .. } = self;
        let (words, target) = match self.target {
            Target::AtLeast(least) => ("at least", least),
            Target::AtMost(most) => ("at most", most),
        };
        let verdict = if self.is_met { "met" } else { "MISSED" };
        write!(out, "{name:44}{over:>10.2} /{under:>9.2} {unit} ={ratio:>8.2}  {words} {target}: {verdict}")
    }
}
