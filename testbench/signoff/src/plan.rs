//! The cases of a sign-off: the built-in vectors, the scenarios, and random traffic.

use crate::case::{Case, Start};
use crate::extent::{PlanExtent, shorten};
use crate::random;
use crate::scenarios::{Occasions, SCENARIOS};
use crate::script::Script;
use comseg_board::setup::{Bus, Choices, HostTiming, Pace};
use comseg_input::Result;
use comseg_model::{Chip, Clocks, Duty, Millivolts, Module, Variant};
use comseg_runner::play::{Job, VectorSource, fitted_setup, fitted_steps, obstacle};
use comseg_runner::vector::{Duration, Located, Repeat, Spelled, Status, Step};
use comseg_simulator::controller::{Feature, Profile};

/// The bus timings are at their shortest at the higher supply.
const VDD: Millivolts = Millivolts(5000);
const STARTS: [Start; 3] = [Start::Random, Start::Ones, Start::Zeros];
/// Longer than any instruction. More is only of use to the glass.
const LONGEST_REST: Clocks = Clocks(1000);

pub struct Plan {
    pub variant: Variant,
    pub cases: Vec<Case>,
    /// What is left of the whole plan, if that is not all.
    pub shortened: Option<String>,
}

/// One of each mode's modules. The checker follows every dot that the mode can drive, however narrow the glass.
fn modes(chip: &Chip) -> Vec<&'static Module> {
    let mut modules: Vec<&Module> = Vec::new();
    for module in
        Module::ALL.iter().filter(|module| module.fits(chip) && module.backpack.is_none() && module.controllers() == 1)
    {
        if modules.iter().all(|other| (other.duty, other.n) != (module.duty, module.n)) {
            modules.push(module);
        }
    }
    modules.sort_by_key(|module| !module.n);
    modules
}

/// Every way of the host's, at the typical clock; and the ends of the clock's range. The plainest comes first.
fn conditions(base: &Choices, chip: &Chip) -> Vec<Choices> {
    let mut all = Vec::new();
    let range = chip.clock_range(VDD);
    for (timing, fosc) in [
        (HostTiming::Least, None),
        (HostTiming::Tight, None),
        (HostTiming::Slow, None),
        (HostTiming::Least, Some(*range.start())),
        (HostTiming::Tight, Some(*range.end())),
    ] {
        for (bus, pace) in [
            (Bus::EightBit, Pace::Datasheet),
            (Bus::FourBit, Pace::Poll),
            (Bus::EightBit, Pace::Poll),
            (Bus::FourBit, Pace::Datasheet),
        ] {
            all.push(Choices { bus: Some(bus), pace: Some(pace), host_timing: Some(timing), fosc, ..base.clone() });
        }
    }
    all
}

impl Plan {
    /// Each of the conditions meets each mode once.
    pub const RANDOM_CASES: u32 = 60;

    pub fn new(variant: Variant, seed: u64, random_cases: u32) -> Result<Self> {
        Self::for_design(variant, seed, random_cases, Profile::whole_chip(), PlanExtent::Whole)
    }

    /// Without what the design cannot take.
    pub fn for_design(
        variant: Variant,
        seed: u64,
        random_cases: u32,
        profile: &Profile,
        extent: PlanExtent,
    ) -> Result<Self> {
        let base = Choices {
            chip: Some(variant.chip),
            waveform: Some(variant.waveform),
            rom: Some(variant.rom),
            ..Choices::default()
        };
        let (mut modes, conditions) = (modes(variant.chip), conditions(&base, variant.chip));
        modes.retain(|module| module.duty != Duty::OneIn11 || !profile.lacks(Feature::TallFont));
        let mut plan = Self { variant, cases: Vec::new(), shortened: None };
        let in_mode = |setup: &Choices, mode: usize| {
            fitted_setup(profile, Choices { module: Some(modes[mode % modes.len()]), ..setup.clone() })
        };
        for scenario in SCENARIOS {
            let count = match scenario.occasions {
                Occasions::Once => 1,
                Occasions::IfExtended => variant.chip.has_extension_table.into(),
                Occasions::OnEightBits if profile.lacks(Feature::EightBitBus) => 0,
                Occasions::InEachMode | Occasions::OnEightBits => modes.len(),
                Occasions::UnderEachCondition => conditions.len(),
            };
            for number in 0..count {
                let condition = match scenario.occasions {
                    Occasions::UnderEachCondition => number,
                    Occasions::InEachMode => [0, 3][number % 2],
                    Occasions::Once | Occasions::OnEightBits | Occasions::IfExtended => 0,
                };
                plan.add(scenario.name, in_mode(&conditions[condition], number), seed, scenario.write)?;
            }
        }
        for number in 0..random_cases as usize {
            plan.add("random traffic", in_mode(&conditions[number % conditions.len()], number), seed, random::write)?;
        }
        let written = plan.cases.len();
        plan.add_vectors(&base, profile);
        plan.cases.iter_mut().try_for_each(|case| fit(case, profile))?;
        plan.shortened = shorten(&mut plan.cases, written, extent, profile.slowness());
        Ok(plan)
    }

    fn add(&mut self, name: &str, setup: Choices, seed: u64, write: fn(&mut Script)) -> Result<()> {
        let mut script = Script::new(setup.resolve()?, seed, self.cases.len() as u64);
        write(&mut script);
        // Out of step with the modes, of which there are three too.
        let start = STARTS[(self.cases.len() + self.cases.len() / 3) % STARTS.len()];
        self.cases.push(Case { name: name.into(), setup, start, steps: script.steps });
        Ok(())
    }

    /// Those that suit the chip, as traffic only: what the datasheet fixes of their expected values, the checker knows.
    fn add_vectors(&mut self, base: &Choices, profile: &Profile) {
        for entry in VectorSource::built_in().iter().map(VectorSource::load) {
            let Ok(vector) = &entry.vector else { continue };
            let (mut setup, start) = (vector.setup.value.under(base), STARTS[self.cases.len() % STARTS.len()]);
            // A design is the core behind any serial port.
            if setup.chip().has_serial_port {
                setup.bus = setup.bus.filter(|bus| !bus.is_serial()).or(Some(Bus::EightBit));
            }
            if let Some(clock) = profile.system_clock.filter(|_| setup.rf.is_none()) {
                setup.fosc.get_or_insert(clock.fosc);
            }
            let Some(rig) = setup.resolve().ok().filter(|rig| obstacle(profile, rig, &[]).is_none()) else { continue };
            let mut script = Script::new(rig, 0, 0);
            add_traffic(&mut script, &vector.steps);
            let case = Case { name: entry.name, setup, start, steps: script.steps };
            let is_in_range =
                rig.chip().clock_range(rig.vdd).contains(&rig.fosc) && rig.chip().supply.contains(&rig.vdd);
            let is_new = self.cases.iter().all(|other| (&other.steps, &other.setup) != (&case.steps, &case.setup));
            if is_in_range && is_new && Job::on(&case.vector(), rig).is_ok() {
                self.cases.push(case);
            }
        }
    }
}

fn fit(case: &mut Case, profile: &Profile) -> Result<()> {
    case.steps = fitted_steps(profile, &case.setup.resolve()?, std::mem::take(&mut case.steps));
    if profile.lacks(Feature::Glass) {
        for index in 1..case.steps.len() {
            let follows_a_byte = matches!(
                case.steps[index - 1],
                Step::Init | Step::Command(_) | Step::Data(_) | Step::Read(_) | Step::Status(_)
            );
            if let (true, Step::Wait(Spelled(Duration::Clocks(thousandths)))) = (follows_a_byte, &mut case.steps[index])
            {
                *thousandths = (*thousandths).min(LONGEST_REST.0 * 1000);
            }
        }
    }
    Ok(())
}

fn add_traffic(script: &mut Script, steps: &[Located<Step>]) {
    for step in steps {
        match &step.value {
            Step::Expect(_) => script.look(),
            Step::Repeat(Repeat { times, steps }) => (0..times.0).for_each(|_| add_traffic(script, steps)),
            Step::Command(bytes) => bytes.iter().for_each(|byte| script.command(byte.0)),
            Step::Data(bytes) => bytes.iter().for_each(|byte| script.data(byte.0)),
            Step::Read(bytes) => bytes.iter().for_each(|_| script.read()),
            Step::Status(_) => script.push(Step::Status(Status::default())),
            Step::I2cRead(_) => script.push(Step::I2cRead(Spelled(None))),
            other => script.push(other.clone()),
        }
    }
}
