//! What `comseg plot` runs when it is given no vector.

use comseg_board::setup::Choices;
use comseg_board::wires::Enables;
use comseg_input::{Result, refuse};
use comseg_model::{Duty, Module};
use comseg_runner::play::SuiteEntry;
use comseg_runner::vector::{SetupKeys, Spelled, Step, Vector};

/// A vector that lights some dots of the first column and leaves others dark.
pub(crate) fn demonstration(duty: Option<Duty>, flags: &Choices) -> Result<SuiteEntry> {
    let name = match duty {
        Some(Duty::OneIn8) => "8x1",
        Some(Duty::OneIn11) => "8x1-5x11",
        Some(Duty::OneIn9 | Duty::OneIn17) => "aqm1602",
        _ if flags.chip().has_serial_port => flags.module().name,
        _ if duty == Some(Duty::OneIn33) || flags.chip.is_some_and(|chip| chip.duty(false, false) == Duty::OneIn33) => {
            "24x4"
        }
        _ => "16x2",
    };
    let setup = Choices { module: flags.module.or(Module::named(name)), ..flags.clone() };
    let rig = setup.resolve()?;
    let mut steps = vec![Step::Init];
    steps.extend((rig.module.controllers() > 1).then_some(Step::Controller(Spelled(Enables::BOTH))));
    if let Some(duty) = duty.filter(|&duty| duty != rig.module.duty) {
        let Some(bits) = (0..4).find(|bits| rig.chip().duty(bits & 2 != 0, bits & 1 != 0) == duty) else {
            refuse!("the {} of a {} has no {duty} duty", rig.chip(), rig.module);
        };
        steps.push(Step::Command(vec![Spelled(rig.function_set(bits << 2))]));
    }
    steps.push(Step::Text("ZigZag".chars().cycle().take(rig.module.columns.into()).collect()));
    let vector = Vector {
        setup: SetupKeys::from(&setup).into(),
        steps: steps.into_iter().map(Into::into).collect(),
        ..Vector::default()
    };
    Ok(SuiteEntry { file: "comseg plot".into(), name: String::new(), vector: Ok(vector) })
}
