//! Puts faults into any design, to see which of them a sign-off fails.

use crate::plan::Plan;
use crate::run::Trial;
use comseg_input::{Result, refuse};
use comseg_runner::faults::{Fate, Fault};
use comseg_runner::play::Engine;
use comseg_simulator::verilator::Design;

pub struct SignoffSimulator {
    plan: Plan,
    sound: Design,
    sound_code: String,
    sound_digest: u64,
}

impl SignoffSimulator {
    pub fn new(design: &Design, plan: Plan) -> Result<Self> {
        let sound = design.without_drivers();
        match plan.trial(&Engine::Verilator(sound.clone()))? {
            Trial::Fails(breach) => {
                refuse!("the design breaks `{}` as it is; it must pass `comseg signoff` first", breach.requirement)
            }
            Trial::Passes(sound_digest) => {
                Ok(Self { sound_code: sound.generated_code(plan.variant)?, plan, sound, sound_digest })
            }
        }
    }

    pub fn fate(&self, fault: &Fault) -> Result<Fate> {
        let design = fault.put_into(&self.sound);
        Ok(match design.build_unless_it_is(self.plan.variant, &self.sound_code) {
            Err(_) => Fate::DoesNotBuild,
            Ok(false) => Fate::SameCode,
            Ok(true) => match self.plan.trial(&Engine::Verilator(design))? {
                Trial::Fails(breach) => Fate::Caught(breach.requirement.id().into()),
                Trial::Passes(digest) if digest == self.sound_digest => Fate::SamePins,
                Trial::Passes(_) => Fate::SignedOff,
            },
        })
    }
}
