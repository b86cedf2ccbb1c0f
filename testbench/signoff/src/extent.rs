//! A shorter plan, for a design that is slow to simulate.

use crate::case::Case;
use comseg_board::setup::Rig;
use comseg_model::{Clocks, Instruction};
use comseg_runner::vector::{Spelled, Step};
use std::fmt;

/// What a short plan may cost, in clocks of a design that Verilator runs on the bench's oscillator. It is about a minute.
const BUDGET: Clocks = Clocks(400_000_000);
/// Enough for a start-up, for filling both RAMs and for a look or two at the glass.
const SHORTEST_CUT: Clocks = Clocks(50_000);
/// The tour meets both widths and both paces under each of the host's three timings. The shortest plan has some of each.
const TOURS_IN_ANY_PLAN: [usize; 4] = [0, 1, 6, 11];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanExtent {
    Whole,
    /// As much as the budget pays for.
    Short,
    /// The start of each scenario, once.
    Shortest,
}

impl PlanExtent {
    pub const ALL: [Self; 3] = [Self::Whole, Self::Short, Self::Shortest];
}

impl fmt::Display for PlanExtent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Roughly.
fn clocks_of(step: &Step, rig: &Rig) -> u64 {
    let of_write = |rs: bool, byte: u8| rig.busy_time(Instruction::decode(rs, false, byte));
    let time = match step {
        Step::Init => rig.chip().power_on_wait(rig.vdd),
        Step::Wait(Spelled(duration)) | Step::Reset(Spelled(duration)) => duration.time(rig.clock),
        Step::Poll => rig.reset_time(),
        Step::Command(bytes) => bytes.first().map(|byte| of_write(false, byte.0)).unwrap_or_default(),
        Step::Data(_) | Step::Text(_) | Step::Read(_) => of_write(true, 0),
        _ => rig.clock,
    };
    time.0.div_ceil(rig.clock.0)
}

/// The clocks at the end of each step.
fn progress(case: &Case) -> Vec<u64> {
    let Ok(rig) = case.setup.resolve() else { return Vec::new() };
    let sum = |clocks: &mut u64, step: &Step| {
        *clocks += clocks_of(step, &rig);
        Some(*clocks)
    };
    case.steps.iter().scan(0, sum).collect()
}

pub(crate) fn length(case: &Case) -> u64 {
    progress(case).last().copied().unwrap_or(0)
}

/// The round in which each case is taken: every scenario once, then every one again, and so on. The first `written` cases
/// are the scenarios and the random ones; the built-in vectors come last.
fn rounds(cases: &[Case], written: usize) -> Vec<usize> {
    let round = |(index, case): (usize, &Case)| {
        let repeat = cases[..index].iter().filter(|other| other.name == case.name).count();
        match index {
            _ if index >= written => usize::MAX,
            _ if case.name == cases[0].name && TOURS_IN_ANY_PLAN.contains(&repeat) => 0,
            _ => repeat,
        }
    };
    cases.iter().enumerate().map(round).collect()
}

/// Shortens `cases` if `extent` calls for it, and then tells what is left of them.
pub(crate) fn shorten(cases: &mut Vec<Case>, written: usize, extent: PlanExtent, slowness: u64) -> Option<String> {
    let (whole, count) = (cases.iter().map(length).sum::<u64>(), cases.len());
    let budget = match extent {
        PlanExtent::Whole => return None,
        PlanExtent::Short if whole <= BUDGET.0 / slowness => return None,
        PlanExtent::Short => BUDGET.0 / slowness,
        PlanExtent::Shortest => 0,
    };
    let (cut, rounds) = (SHORTEST_CUT.0.max(budget / written as u64), rounds(cases, written));
    let mut ranked = Vec::from_iter(rounds.into_iter().zip(cases.drain(..)));
    ranked.sort_by_key(|(round, _)| *round);
    let mut spent = 0;
    for (round, mut case) in ranked {
        case.steps.truncate(progress(&case).partition_point(|&clocks| clocks <= cut));
        if round == 0 || spent + length(&case) <= budget {
            spent += length(&case);
            cases.push(case);
        }
    }
    Some(format!("{} of {count} cases, and about {}% of the clocks", cases.len(), (spent * 100).div_ceil(whole)))
}
