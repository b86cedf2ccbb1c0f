//! From a failing case to the requirement that it breaks, and the shortest case that shows it.

use crate::case::{Case, Start};
use crate::script::{CGRAM, CURSOR_LEFT, EIGHT_BITS, FUNCTION_SET, HOME};
use comseg_board::circuit::Board;
use comseg_board::setup::{Bus, Choices, HostTiming, Pace, Rig};
use comseg_checker::{Breach, Part, Requirement, longest_latency};
use comseg_input::Result;
use comseg_model::{Clocks, Picoseconds};
use comseg_report::Outcome;
use comseg_runner::play::{Engine, Player, failure_of};
use comseg_runner::random::shrink;
use comseg_runner::vector::{Duration, Spelled, Step, Vector};

/// For each way of cutting one failure down. The case is then as short as it has become.
const PATIENCE: Clocks = Clocks(6_000_000);
/// A strobe takes as long to simulate as this many clocks.
const COST_OF_A_STROBE: u64 = 10;
/// What is seen directly, whatever the conditions.
const PLAIN_TO_SEE: [Requirement; 5] = [
    Requirement::ResetTime,
    Requirement::ClearTime,
    Requirement::InstructionTime,
    Requirement::DataTime,
    Requirement::Runs,
];

/// A condition that a failure may depend on.
struct Condition {
    requirement: Requirement,
    holds: fn(&Case, &Rig) -> bool,
    lift: fn(&mut Case),
}

const CONDITIONS: [Condition; 9] = [
    Condition {
        requirement: Requirement::ResetFromAnyState,
        holds: |case, _| case.start != Start::Zeros || case.has(|step| matches!(step, Step::Power(_))),
        lift: |case| case.start = Start::Zeros,
    },
    Condition {
        requirement: Requirement::ResetFromAnyState,
        holds: |case, _| case.start != Start::Ones,
        lift: |case| case.start = Start::Ones,
    },
    Condition {
        requirement: Requirement::ClockRange,
        holds: |_, rig| rig.fosc != rig.chip().typical_fosc(),
        lift: |case| (case.setup.fosc, case.setup.rf) = (None, None),
    },
    Condition {
        requirement: Requirement::SetupAndHold,
        holds: |_, rig| rig.host_timing == HostTiming::Tight,
        lift: |case| case.setup.host_timing = None,
    },
    Condition {
        requirement: Requirement::SlowStrobe,
        holds: |_, rig| rig.host_timing == HostTiming::Slow,
        lift: |case| case.setup.host_timing = None,
    },
    Condition {
        requirement: Requirement::FourBitBus,
        holds: |_, rig| rig.bus == Bus::FourBit || rig.bus == Bus::I2c,
        lift: |case| move_to(case, Bus::EightBit),
    },
    Condition {
        requirement: Requirement::BusyFlag,
        holds: |_, rig| rig.pace == Pace::Poll,
        lift: |case| case.setup.pace = None,
    },
    Condition {
        requirement: Requirement::ShortStrobe,
        holds: |_, rig| rig.host_timing != HostTiming::Slow,
        lift: |case| case.setup.host_timing = Some(HostTiming::Slow),
    },
    Condition {
        requirement: Requirement::EightBitBus,
        holds: |_, rig| rig.bus == Bus::EightBit,
        lift: |case| move_to(case, Bus::FourBit),
    },
];

/// With the function sets that keep that bus.
fn move_to(case: &mut Case, bus: Bus) {
    let width = if bus == Bus::EightBit { EIGHT_BITS } else { 0 };
    case.setup.bus = Some(bus);
    change_commands(case, |byte| if (FUNCTION_SET..CGRAM).contains(&byte) { byte & !EIGHT_BITS | width } else { byte });
}

fn change_commands(case: &mut Case, change: impl Fn(u8) -> u8) {
    for step in &mut case.steps {
        if let Step::Command(bytes) = step {
            bytes.iter_mut().for_each(|byte| byte.0 = change(byte.0));
        }
    }
}

/// A start-up of its own, and steps below the level of whole transfers, mean something else under other conditions.
fn has_whole_transfers(case: &Case) -> bool {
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
    case.steps.first() == Some(&Step::Init) && !case.has(|step| !is_whole(step)) && case.setup.pace != Some(Pace::None)
}

/// A short case that breaks a requirement.
pub struct Witness {
    pub case: Case,
    pub breach: Breach,
    pub outcome: Outcome,
}

struct Reduction<'a> {
    engine: &'a Engine,
    /// A case fails in the same way if this part of the checker objects.
    part: Part,
    spent: Clocks,
    witness: Witness,
}

impl Witness {
    /// `all` are the breaches of the whole sign-off.
    pub(crate) fn of(case: &Case, breach: &Breach, all: &[(&Case, Breach)], engine: &Engine) -> Result<Self> {
        let witness = Self { case: case.clone(), breach: breach.clone(), outcome: case.play(engine)?.outcome };
        let mut reduction = Reduction { engine, part: breach.part, spent: Clocks(0), witness };
        reduction.still_fails(Case { name: "a failure of the sign-off".into(), ..case.clone() });
        let needed = reduction.needed_condition(all);
        reduction.cut_down();
        if reduction.part == Part::Snow && reduction.lasts() {
            reduction.cut_down();
        }
        let needed = needed.or_else(|| reduction.needed_step());
        let Self { breach, outcome, .. } = &mut reduction.witness;
        breach.requirement =
            needed.filter(|_| !PLAIN_TO_SEE.contains(&breach.requirement)).unwrap_or(breach.requirement);
        outcome.failure = Some(failure_of(breach, outcome.rig.chip()));
        Ok(reduction.witness)
    }

    /// It allows only the rules that its host does break.
    pub fn vector(&self) -> Vector {
        let mut vector = self.case.vector();
        vector.allow.retain(|rule| self.outcome.findings.has(rule.0));
        vector
    }
}

impl Reduction<'_> {
    fn failing(&mut self, case: Case) -> Option<Witness> {
        let played = case.play(self.engine).ok()?;
        self.spent += played.clocks() + Clocks(played.outcome.strobes * COST_OF_A_STROBE);
        let breach = played.evidence.breaches.into_iter().find(|breach| breach.part == self.part)?;
        Some(Witness { case, breach, outcome: played.outcome })
    }

    /// If so, it becomes the witness.
    fn still_fails(&mut self, case: Case) -> bool {
        case == self.witness.case || self.failing(case).map(|witness| self.witness = witness).is_some()
    }

    fn changed(&self, change: impl Fn(&mut Case)) -> Case {
        let mut case = self.witness.case.clone();
        change(&mut case);
        case
    }

    /// The requirement for a condition that every case which fails in this way has, and without which this one passes.
    fn needed_condition(&mut self, all: &[(&Case, Breach)]) -> Option<Requirement> {
        let part = self.part;
        let alike = all
            .iter()
            .filter(|(_, breach)| breach.part == part)
            .filter_map(|&(case, _)| Some((case, case.setup.resolve().ok()?)));
        let alike: Vec<(&Case, Rig)> = alike.collect();
        let is_whole = has_whole_transfers(&self.witness.case) && !self.witness.outcome.rig.bus.is_serial();
        // A host that polls sees an operation that takes too long, where one that waits only loses the next.
        let polled = is_whole.then(|| self.failing(self.changed(|case| case.setup.pace = Some(Pace::Poll))));
        match polled {
            Some(Some(polled)) if PLAIN_TO_SEE.contains(&polled.breach.requirement) => self.witness = polled,
            _ => {}
        }
        let may_be_lifted = |condition: &&Condition| {
            condition.requirement == Requirement::ResetFromAnyState
                || (is_whole && !all.iter().any(|(_, breach)| PLAIN_TO_SEE.contains(&breach.requirement)))
        };
        let mut shared = CONDITIONS
            .iter()
            .filter(may_be_lifted)
            .filter(|condition| alike.iter().all(|(case, rig)| (condition.holds)(case, rig)));
        shared
            .find(|condition| self.failing(self.changed(condition.lift)).is_none())
            .map(|condition| condition.requirement)
    }

    /// First with waits in place of the steps that go, since a failure may depend on where the scan is; then without.
    fn cut_down(&mut self) {
        let mut timed: Vec<(Step, Picoseconds)> = timed(&self.witness.case);
        // A line is judged as it ends, and a poll may take longer on the design than on the model.
        let (mut end, needed) = (Picoseconds::ZERO, self.witness.breach.at + self.witness.breach.at / 8);
        let count = timed
            .iter()
            .take_while(|(_, time)| {
                let begins_in_time = end <= needed;
                end += *time;
                begins_in_time
            })
            .count();
        if self.still_fails(self.changed(|case| case.steps.truncate(count))) {
            timed.truncate(count);
        }
        let with_waits = |kept: &[usize]| {
            let (mut steps, mut next) = (Vec::new(), 0);
            for index in kept.iter().copied().chain([timed.len()]) {
                let gap = Picoseconds(timed[next..index].iter().map(|(_, time)| time.0).sum());
                steps.extend((gap > Picoseconds::ZERO).then_some(Step::Wait(Spelled(Duration::Time(gap)))));
                steps.extend(timed.get(index).map(|(step, _)| step.clone()));
                next = (index + 1).min(timed.len());
            }
            steps
        };
        self.shrink((0..timed.len()).collect(), with_waits);
        self.shrink(self.witness.case.steps.clone(), <[Step]>::to_vec);
    }

    fn shrink<T: Clone>(&mut self, parts: Vec<T>, steps: impl Fn(&[T]) -> Vec<Step>) {
        self.spent = Clocks(0);
        shrink(parts, |parts| {
            (self.spent < PATIENCE).then(|| self.still_fails(self.changed(|case| case.steps = steps(parts))))
        });
    }

    /// Whether dots that were wrong while the host was at work stay wrong. Then that is the failure.
    fn lasts(&mut self) -> bool {
        let rest = Duration::Clocks(longest_latency(self.witness.outcome.rig.chip()).0 * 2 * 1000);
        self.part = Part::Dots;
        let lasts = self.still_fails(self.changed(|case| case.steps.push(Step::Wait(Spelled(rest)))));
        self.part = if lasts { Part::Dots } else { Part::Snow };
        lasts
    }

    /// The requirement for something in the steps without which the case passes.
    fn needed_step(&mut self) -> Option<Requirement> {
        let chip = self.witness.outcome.rig.chip();
        let without_unused_bits = |byte: u8| match byte {
            3 => HOME,
            CURSOR_LEFT..CGRAM if !chip.has_extension_table => byte & !3,
            _ => byte,
        };
        if !self.still_fails(self.changed(|case| change_commands(case, without_unused_bits))) {
            return Some(Requirement::DontCare);
        }
        let powered_once = self.changed(|case| case.steps.retain(|step| !matches!(step, Step::Power(_))));
        (self.part != Part::Snow && !self.still_fails(powered_once)).then_some(Requirement::ResetFromAnyState)
    }
}

/// Each step with the time that it takes on the model.
fn timed(case: &Case) -> Vec<(Step, Picoseconds)> {
    let Ok(rig) = Choices::resolve(&case.setup) else { return Vec::new() };
    let mut board = Board::with_model(rig);
    let with_time = |step: &Step| {
        let began = board.now;
        // Only the time matters here.
        _ = Player::new(&mut board).play(&[step.clone().into()]);
        (step.clone(), board.now - began)
    };
    case.steps.iter().map(with_time).collect()
}
