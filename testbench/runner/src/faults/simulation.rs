//! Tries a faulty design: first whether any pin changes, then whether the vectors alone notice.

use super::fault::Fault;
use crate::play::{Engine, Job, SuiteEntry, VectorSource};
use crate::random::{Style, case, setup_of};
use crate::vector::Vector;
use comseg_board::rules::Policy;
use comseg_board::setup::Choices;
use comseg_input::Result;
use comseg_model::Variant;
use comseg_simulator::verilator::{Design, Purpose};
use rayon::prelude::*;

/// Of the random cases, those that suit a variant of the suite also run in lock-step.
const RANDOM_CASES: u64 = 200;

pub enum Fate {
    /// This vector, or this requirement of a sign-off, fails on the faulty design and not on the sound one.
    Caught(String),
    /// Only lock-step sees it, and for this reason no vector may.
    Allowed {
        mismatch: String,
        reason: String,
    },
    /// It changes a pin, and every vector passes.
    Survived {
        mismatch: String,
    },
    /// It changes a pin, and breaks no requirement that a sign-off sees.
    SignedOff,
    /// Verilator makes the same C++ of every variant with the fault as without it.
    SameCode,
    /// Every pin agrees with the sound design's at every edge of every run.
    SamePins,
    DoesNotBuild,
}

/// The vectors for one variant, the shortest first, and the sound design's code.
struct VariantTests {
    variant: Variant,
    sound_code: String,
    entries: Vec<SuiteEntry>,
    random: Vec<Vector>,
}

pub struct FaultSimulator {
    /// Each variant is a build, so those that most vectors use come first.
    variants: Vec<VariantTests>,
    sound: Engine,
}

impl FaultSimulator {
    pub fn new() -> Result<Self> {
        let (sound, flags) = (Design::built_in(Purpose::Running)?, Choices::default());
        let timed = |source: &VectorSource| {
            let entry = source.load();
            let outcome = entry.job(&flags)?.run(&Engine::Model, &Policy::default())?;
            Ok((outcome.end, outcome.rig.variant, entry))
        };
        let mut entries = VectorSource::built_in().par_iter().map(timed).collect::<Result<Vec<_>>>()?;
        entries.sort_by_key(|(end, ..)| *end);
        let mut variants: Vec<VariantTests> = Vec::new();
        for (_, variant, entry) in entries {
            match variants.iter_mut().find(|tests| tests.variant == variant) {
                Some(tests) => tests.entries.push(entry),
                None => variants.push(VariantTests {
                    variant,
                    sound_code: sound.generated_code(variant)?,
                    entries: vec![entry],
                    random: Vec::new(),
                }),
            }
        }
        variants.sort_by_key(|tests| std::cmp::Reverse(tests.entries.len()));
        for number in 0..RANDOM_CASES {
            let setup = setup_of(1, number, &flags, Style::Wild);
            let variant = setup.resolve()?.variant;
            if let Some(tests) = variants.iter_mut().find(|tests| tests.variant == variant) {
                tests.random.push(case(1, number, &setup, Style::Wild)?);
            }
        }
        Ok(Self { variants, sound: Engine::Verilator(sound) })
    }

    pub fn fate(&self, fault: &Fault) -> Result<Fate> {
        let design = Design::altered(Purpose::OneTrial, |module, text| fault.applied(module, text))?;
        let (alone, beside_model) = (Engine::Verilator(design.clone()), Engine::Lockstep(design.clone()));
        let failure =
            |job: &Job<'_>, engine: &Engine| job.run(engine, &Policy::default()).map(|outcome| outcome.failure);
        let (mut mismatch, mut differs, mut is_refused) = (None, false, false);
        for tests in &self.variants {
            match design.build_unless_it_is(tests.variant, &tests.sound_code) {
                Ok(true) => differs = true,
                same_or_refused => {
                    is_refused |= same_or_refused.is_err();
                    continue;
                }
            }
            for entry in &tests.entries {
                let job = entry.job(&Choices::default())?;
                // While every pin agrees with the model, the vector passes on the design as it does on the model.
                if mismatch.is_none() {
                    mismatch = failure(&job, &beside_model)?.map(|failure| format!("{}: {}", entry.file, failure.what));
                }
                if mismatch.is_some() && failure(&job, &alone)?.is_some() && failure(&job, &self.sound)?.is_none() {
                    return Ok(Fate::Caught(entry.file.clone()));
                }
            }
            for vector in &tests.random {
                if mismatch.is_none() {
                    let job = Job::new(vector, &Choices::default())?;
                    mismatch =
                        failure(&job, &beside_model)?.map(|failure| format!("{}: {}", job.label(), failure.what));
                }
            }
        }
        Ok(match (mismatch, fault.freedom()?) {
            _ if is_refused => Fate::DoesNotBuild,
            (Some(mismatch), Some(reason)) => Fate::Allowed { mismatch, reason },
            (Some(mismatch), None) => Fate::Survived { mismatch },
            (None, _) if differs => Fate::SamePins,
            (None, _) => Fate::SameCode,
        })
    }
}
