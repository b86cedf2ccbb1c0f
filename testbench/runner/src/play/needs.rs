//! What traffic needs of a design, and traffic that is fitted to one which lacks something.

use crate::vector::{Duration, Located, Spelled, Step, Vector};
use comseg_board::setup::{Bus, Choices, Pace, Rig};
use comseg_model::{Duty, Instruction, Module, Picoseconds};
use comseg_simulator::controller::{Feature, Profile};

/// F in a function set (S6A0069 p.16).
const TALL_FONT: u8 = 0x04;

fn needs_of_setup(rig: &Rig) -> Vec<Feature> {
    // A backpack's port starts high, which is a read.
    let reads = rig.pace == Pace::Poll || (rig.bus.is_serial() && rig.can_read());
    let width = if rig.is_eight_bit() { Feature::EightBitBus } else { Feature::FourBitBus };
    let needs = [(true, width), (reads, Feature::Reads), (rig.module.duty == Duty::OneIn11, Feature::TallFont)];
    needs.into_iter().filter_map(|(is_needed, feature)| is_needed.then_some(feature)).collect()
}

fn needs_of_command(byte: u8, rig: &Rig) -> Vec<Feature> {
    let Instruction::FunctionSet { eight_bit, n, f, .. } = Instruction::decode(false, false, byte) else {
        return Vec::new();
    };
    let width = if eight_bit { Feature::EightBitBus } else { Feature::FourBitBus };
    [width].into_iter().chain((rig.chip().duty(n, f) == Duty::OneIn11).then_some(Feature::TallFont)).collect()
}

fn needs_of_step(step: &Step, rig: &Rig) -> Vec<Feature> {
    match step {
        Step::Command(bytes) => bytes.iter().flat_map(|byte| needs_of_command(byte.0, rig)).collect(),
        Step::Nibble(_) | Step::DataNibble(_) => vec![Feature::FourBitBus],
        Step::Read(_) | Step::Status(_) | Step::Poll | Step::ReadStrobe(_) | Step::I2cRead(_) => vec![Feature::Reads],
        Step::Pins(pins) if pins.rw == Some(Spelled(true)) => vec![Feature::Reads],
        Step::Pins(pins) if rig.is_eight_bit() && pins.rs != Some(Spelled(true)) => {
            pins.db.and_then(|db| db.0).map_or(Vec::new(), |byte| needs_of_command(byte, rig))
        }
        Step::Power(_) => vec![Feature::Reset],
        Step::Repeat(repeat) => repeat.steps.iter().flat_map(|step| needs_of_step(&step.value, rig)).collect(),
        _ => Vec::new(),
    }
}

/// Why a design cannot take these steps on this rig, if it cannot.
pub fn obstacle(profile: &Profile, rig: &Rig, steps: &[Located<Step>]) -> Option<String> {
    if let Some(clock) = profile.system_clock.filter(|clock| clock.fosc != rig.fosc_after_reset) {
        return Some(format!("the design makes its own oscillator, of {}", clock.fosc));
    }
    let of_steps = || steps.iter().flat_map(|step| needs_of_step(&step.value, rig));
    let looks = steps.iter().any(|step| matches!(step.value, Step::Expect(_)));
    let only_looks = profile.lacks(Feature::Glass) && looks && !of_steps().any(|need| need == Feature::Reads);
    let mut needs = needs_of_setup(rig).into_iter().chain(of_steps()).chain(only_looks.then_some(Feature::Glass));
    needs.find(|&feature| profile.lacks(feature)).map(Feature::lack)
}

/// `flags`, with the design's own oscillator, and with its bus where the vector leaves that open.
pub(super) fn completed_flags(profile: &Profile, vector: &Vector, flags: &Choices) -> Choices {
    let setup = vector.choices(flags);
    let is_open = setup.bus.is_none() && setup.resolve().is_ok_and(|rig| rig.bus == Bus::EightBit);
    Choices {
        fosc: profile.system_clock.map(|clock| clock.fosc).or(flags.fosc),
        bus: flags.bus.or((is_open && profile.lacks(Feature::EightBitBus)).then_some(Bus::FourBit)),
        ..flags.clone()
    }
}

/// The nearest set-up that a design can take.
pub fn fitted_setup(profile: &Profile, mut setup: Choices) -> Choices {
    if let Some(clock) = profile.system_clock {
        (setup.fosc, setup.rf) = (Some(clock.fosc), None);
    }
    let module = setup.module();
    let needs_four_bits = setup.bus.is_some_and(|bus| bus != Bus::EightBit) || module.backpack.is_some();
    let is_serial = setup.bus.is_some_and(Bus::is_serial) || module.backpack.is_some();
    let bus = if needs_four_bits && profile.lacks(Feature::FourBitBus) {
        Some(Bus::EightBit)
    } else if (!is_serial && profile.lacks(Feature::EightBitBus)) || (is_serial && profile.lacks(Feature::Reads)) {
        Some(Bus::FourBit)
    } else {
        None
    };
    if (module.duty == Duty::OneIn11 && profile.lacks(Feature::TallFont))
        || (bus.is_some() && module.backpack.is_some())
    {
        let is_plain =
            |other: &&Module| other.fits(setup.chip()) && other.backpack.is_none() && other.duty != Duty::OneIn11;
        setup.module = Module::ALL.iter().find(is_plain);
    }
    let pace = setup.pace.filter(|&pace| pace != Pace::Poll || !profile.lacks(Feature::Reads));
    Choices { bus: bus.or(setup.bus), pace, ..setup }
}

/// Generated traffic, less the reads and the font that a design lacks. It ends before anything else that it lacks.
pub fn fitted_steps(profile: &Profile, rig: &Rig, steps: impl IntoIterator<Item = Step>) -> Vec<Step> {
    let is_lacking = |needs: Vec<Feature>| needs.into_iter().any(|feature| profile.lacks(feature));
    let in_short_font = |Spelled(byte): Spelled<u8>| {
        let is_tall = needs_of_command(byte, rig).contains(&Feature::TallFont);
        Spelled(if is_tall { byte & !TALL_FONT } else { byte })
    };
    let fitted = |step: Step| match step {
        Step::Read(_) | Step::Status(_) if profile.lacks(Feature::Reads) => None,
        // Nothing lasts longer than the reset.
        Step::Poll if profile.lacks(Feature::Reads) => Some(Step::Wait(Spelled(Duration::Time(longest_reset(rig))))),
        Step::Command(bytes) if profile.lacks(Feature::TallFont) => {
            Some(Step::Command(bytes.into_iter().map(in_short_font).collect()))
        }
        step => Some(step),
    };
    steps.into_iter().filter_map(fitted).take_while(|step| !is_lacking(needs_of_step(step, rig))).collect()
}

/// The wait after power-on is given for the typical oscillator, and a design counts clocks.
pub(super) fn longest_reset(rig: &Rig) -> Picoseconds {
    let (wait, typical) = (rig.chip().power_on_wait(rig.vdd), rig.chip().typical_fosc());
    wait.max(wait * u64::from(typical.0) / u64::from(rig.fosc_after_reset.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector;
    use rstest::rstest;

    fn without(feature: Feature) -> Profile {
        Profile { lacking: vec![feature], ..Profile::whole_chip().clone() }
    }

    fn parsed(text: &str) -> (Vector, Rig) {
        let vector = vector::parse(text.as_bytes()).unwrap();
        let rig = vector.choices(&Choices::default()).resolve().unwrap();
        (vector, rig)
    }

    #[rstest]
    #[case(Feature::Reads, "steps: [init, repeat: {times: 2, steps: [poll]}]", true)]
    #[case(Feature::Reads, "setup: {pace: poll}\nsteps: [init]", true)]
    #[case(Feature::Reads, "steps: [init, text: a]", false)]
    #[case(Feature::FourBitBus, "setup: {bus: 8bit}\nsteps: [init, command: 0x28]", true)]
    #[case(Feature::EightBitBus, "setup: {bus: 4bit}\nsteps: [init, command: 0x28]", false)]
    #[case(Feature::TallFont, "steps: [init, command: 0x34]", true)]
    #[case::f_is_ignored_with_two_lines(Feature::TallFont, "steps: [init, command: 0x3C]", false)]
    #[case(Feature::Glass, "steps: [init, expect: {screen: ['']}]", true)]
    #[case(Feature::Glass, "steps: [init, read: 0x20, expect: {screen: ['']}]", false)]
    fn a_vector_is_kept_from_a_design_that_lacks_what_it_needs(
        #[case] feature: Feature,
        #[case] text: &str,
        #[case] is_kept_away: bool,
    ) {
        let (vector, rig) = parsed(text);
        assert_eq!(obstacle(&without(feature), &rig, &vector.steps), is_kept_away.then(|| feature.lack()));
    }

    #[rstest]
    #[case(Feature::Reads, "[command: 0x34, command: 0x28, data: 1]")]
    #[case(Feature::TallFont, "[command: 0x30, read: 0, command: 0x28, data: 1]")]
    #[case(Feature::FourBitBus, "[command: 0x34, read: 0]")]
    fn traffic_is_fitted(#[case] feature: Feature, #[case] becomes: &str) {
        let steps = |text: &str| parsed(&format!("steps: {text}")).0.steps.into_iter().map(|step| step.value);
        let (whole, rig) = (steps("[command: 0x34, read: 0, command: 0x28, data: 1]"), parsed("steps: [init]").1);
        assert_eq!(fitted_steps(&without(feature), &rig, whole), Vec::from_iter(steps(becomes)));
    }
}
