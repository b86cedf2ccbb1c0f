//! From a failing case to the requirement that it breaks, and the shortest case that shows it.

use crate::case::{Case, Start};
use crate::script::{CGRAM, CURSOR_LEFT, FUNCTION_SET, HOME};
use comseg_board::setup::{Bus, Choices, HostTiming, Pace};
use comseg_checker::{Breach, Part, Requirement};
use comseg_input::Result;
use comseg_model::{Chip, Clocks};
use comseg_report::Outcome;
use comseg_runner::play::Engine;
use comseg_runner::random::shrink;
use comseg_runner::vector::{Spelled, Step};

/// For one failure. The case is then as short as it has become.
const PATIENCE: Clocks = Clocks(6_000_000);
/// A strobe takes as long to simulate as this.
const COST_OF_A_STROBE: u64 = 10;
/// In steps.
const SHORT_CASE: usize = 200;
/// What is seen directly, whatever the conditions.
const PLAIN_TO_SEE: [Requirement; 5] = [
    Requirement::ResetTime,
    Requirement::ClearTime,
    Requirement::InstructionTime,
    Requirement::DataTime,
    Requirement::Runs,
];

/// A short case that breaks a requirement.
pub struct Witness {
    pub case: Case,
    pub breach: Breach,
    pub outcome: Outcome,
}

struct Inquiry<'a> {
    engine: &'a Engine,
    /// A case fails in the same way if this part of the checker objects.
    part: Part,
    clocks: Clocks,
    witness: Witness,
}

impl Witness {
    pub(crate) fn of(case: &Case, breach: &Breach, engine: &Engine) -> Result<Self> {
        let witness = Self { case: case.clone(), breach: breach.clone(), outcome: case.play(engine)?.outcome };
        let mut inquiry = Inquiry { engine, part: breach.part, clocks: Clocks(0), witness };
        inquiry.cut_after_the_breach();
        let needed = inquiry.needed_condition();
        inquiry.clocks = Clocks(0);
        shrink(inquiry.witness.case.steps.clone(), |steps| {
            (inquiry.clocks < PATIENCE)
                .then(|| inquiry.still_fails(Case { steps: steps.to_vec(), ..inquiry.witness.case.clone() }))
        });
        let needed = needed.or_else(|| inquiry.needed_step());
        let Self { breach, outcome, .. } = &mut inquiry.witness;
        breach.requirement =
            needed.filter(|_| !PLAIN_TO_SEE.contains(&breach.requirement)).unwrap_or(breach.requirement);
        outcome.failure = Some(comseg_runner::play::failure_of(breach, outcome.rig.chip()));
        Ok(inquiry.witness)
    }
}

/// With every bit that its instruction ignores at 0.
fn without_unused_bits(step: &Step, chip: &Chip) -> Step {
    let plain = |byte: u8| match byte {
        3 => HOME,
        CURSOR_LEFT..CGRAM if !chip.has_extension_table => byte & !3,
        _ => byte,
    };
    if let Step::Command(bytes) = step {
        Step::Command(bytes.iter().map(|byte| Spelled(plain(byte.0))).collect())
    } else {
        step.clone()
    }
}

impl Inquiry<'_> {
    fn failing(&mut self, case: Case) -> Option<Witness> {
        let played = case.play(self.engine).ok()?;
        self.clocks += played.clocks() + Clocks(played.outcome.strobes * COST_OF_A_STROBE);
        let breach = played.evidence.breaches.into_iter().find(|breach| breach.part == self.part)?;
        Some(Witness { case, breach, outcome: played.outcome })
    }

    /// If so, it becomes the witness.
    fn still_fails(&mut self, case: Case) -> bool {
        case == self.witness.case || self.failing(case).map(|witness| self.witness = witness).is_some()
    }

    /// Some steps are left after it, so that the case still fails if other conditions move the breach a little.
    fn cut_after_the_breach(&mut self) {
        let halved = |case: &Case| Case { steps: case.steps[..case.steps.len() / 2].to_vec(), ..case.clone() };
        while self.witness.case.steps.len() > SHORT_CASE && self.failing(halved(&halved(&self.witness.case))).is_some()
        {
            if !self.still_fails(halved(&self.witness.case)) {
                break;
            }
        }
    }

    fn with_setup(&self, change: impl Fn(&mut Choices)) -> Case {
        let mut case = self.witness.case.clone();
        change(&mut case.setup);
        case
    }

    /// Makes the conditions plain one by one, and gives the requirement for the one without which the case passes.
    fn needed_condition(&mut self) -> Option<Requirement> {
        let case = self.witness.case.clone();
        if !self.still_fails(Case { start: Start::Zeros, ..case.clone() })
            || self.failing(Case { start: Start::Ones, ..case.clone() }).is_none()
        {
            return Some(Requirement::ResetFromAnyState);
        }
        // Steps below the level of whole transfers mean something else under other conditions.
        let is_whole = |step: &Step| {
            matches!(
                step,
                Step::Init
                    | Step::Wait(_)
                    | Step::Command(_)
                    | Step::Data(_)
                    | Step::Text(_)
                    | Step::Read(_)
                    | Step::Status(_)
            )
        };
        if case.has(|step| !is_whole(step))
            || case.setup.pace == Some(Pace::None)
            || self.witness.outcome.rig.bus == Bus::I2c
        {
            return None;
        }
        // A host that polls sees an operation that takes too long, where one that waits only loses the next.
        let fails_a_poll = self.still_fails(self.with_setup(|setup| setup.pace = Some(Pace::Poll)));
        if !fails_a_poll {
            return None;
        }
        if !self.still_fails(self.with_setup(|setup| (setup.fosc, setup.rf) = (None, None))) {
            return Some(Requirement::ClockRange);
        }
        if !self.still_fails(self.with_setup(|setup| setup.host_timing = None)) {
            return Some(if case.setup.host_timing == Some(HostTiming::Slow) {
                Requirement::SlowStrobe
            } else {
                Requirement::SetupAndHold
            });
        }
        if !self.still_fails(self.with_setup(|setup| setup.bus = Some(Bus::EightBit))) {
            return Some(Requirement::FourBitBus);
        }
        if PLAIN_TO_SEE.contains(&self.witness.breach.requirement) {
return None;
}
if !self.still_fails(self.with_setup(|setup| setup.pace = None)) {
            return Some(Requirement::BusyFlag);
        }
        if self.failing(self.with_setup(|setup| setup.host_timing = Some(HostTiming::Slow))).is_none() {
            return Some(Requirement::ShortStrobe);
        }
        // A function set names the width of its own bus, and would derail the other.
        let is_function_set = |step: &Step| matches!(step, Step::Command(bytes) if bytes.iter().any(|byte| (FUNCTION_SET..CGRAM).contains(&byte.0)));
        (!case.has(is_function_set) && self.failing(self.with_setup(|setup| setup.bus = Some(Bus::FourBit))).is_none())
            .then_some(Requirement::EightBitBus)
    }

    /// The same, of what is left of the steps.
    fn needed_step(&mut self) -> Option<Requirement> {
        let (case, chip) = (self.witness.case.clone(), self.witness.outcome.rig.chip());
        if !self.still_fails(Case {
            steps: case.steps.iter().map(|step| without_unused_bits(step, chip)).collect(),
            ..case.clone()
        }) {
            return Some(Requirement::DontCare);
        }
        let steps = case.steps.iter().filter(|step| !matches!(step, Step::Power(_))).cloned().collect();
        (!self.still_fails(Case { steps, ..case })).then_some(Requirement::ResetFromAnyState)
    }
}
