//! `comseg faults`.

use super::flags::{EngineFlags, VariantFlags, variant_of};
use super::terminal::{Exit, Terminal, indented};
use comseg_board::setup::Choices;
use comseg_input::{Result, names, refuse};
use comseg_runner::faults::{Fate, Fault, FaultSimulator};
use comseg_runner::play::Engine;
use comseg_signoff::{Plan, PlanExtent, SignoffSimulator};
use comseg_simulator::verilator::{Design, Purpose};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::sync::mpsc;
use std::thread;

#[derive(clap::Args)]
pub(crate) struct FaultsArguments {
    /// Only these faults [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Only this many of the mechanical faults, drawn at random
    #[arg(long, value_name = "N", conflicts_with = "names")]
    sample: Option<usize>,
    /// The same seed draws the same sample
    #[arg(long, value_name = "N", default_value = "1", requires = "sample")]
    seed: u64,
    /// List the faults, and try none
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    variant: VariantFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

type FaultJudge = Box<dyn Fn(&Fault) -> Result<Fate> + Sync>;

impl FaultsArguments {
    /// A sign-off judges a user's design, and the built-in vectors ours.
    fn judge(&self, design: Option<&Design>) -> Result<FaultJudge> {
        let Some(design) = design else {
            let simulator = FaultSimulator::new()?;
            return Ok(Box::new(move |fault| simulator.fate(fault)));
        };
        let simulator = SignoffSimulator::new(
            design,
            Plan::for_design(
                variant_of(&self.variant.choices()),
                1,
                Plan::RANDOM_CASES,
                &design.profile,
                PlanExtent::Short,
            )?,
        )?;
        Ok(Box::new(move |fault| simulator.fate(fault)))
    }

    fn design(&self) -> Result<Option<Design>> {
        let flags = self.variant.choices();
        match self.engine.engine(&flags, Purpose::OneTrial)? {
            Engine::Verilator(design) if design.is_users() => Ok(Some(design)),
            Engine::Model if flags == Choices::default() => Ok(None),
            _ => {
                refuse!("--chip, --waveform and --rom say what a --dut is, and faults go into Verilog that runs alone")
            }
        }
    }

    fn chosen(&self, design: Option<&Design>) -> Result<Vec<Fault>> {
        let mut faults = design.map_or_else(Fault::all, |design| Ok(Fault::all_in(design)))?;
        if let Some(count) = self.sample {
            faults.retain(|fault| fault.mechanical);
            faults.shuffle(&mut ChaCha8Rng::seed_from_u64(self.seed));
            faults.truncate(count);
        }
        let named = |name: &String| match names::find("fault", name, &faults) {
            Ok(fault) => Ok(fault.clone()),
            Err(_) => refuse!("unknown fault `{}`; `comseg faults --list` has their names", names::excerpt(name)),
        };
        if self.names.is_empty() { Ok(faults) } else { self.names.iter().map(named).collect() }
    }
}

pub(crate) fn execute(arguments: &FaultsArguments, out: &mut Terminal) -> Result<Exit> {
    let design = arguments.design()?;
    let faults = arguments.chosen(design.as_ref())?;
    if arguments.list {
        let extension = if design.is_some() { "" } else { ".v" };
        faults
            .iter()
            .for_each(|fault| out.line(format_args!("{fault} in {}{extension}\n{}", fault.block, change(fault))));
        out.json(|| json!({ "faults": faults }));
        return Ok(Exit::Passed);
    }
    let (judge, (sender, fates), mut results) = (arguments.judge(design.as_ref())?, mpsc::channel(), Vec::new());
    // One fault can take a hundred times as long as another, so each is told of as it ends.
    thread::scope(|scope| -> Result<()> {
        scope.spawn(|| {
            let tried = faults.iter().enumerate().par_bridge();
            tried.try_for_each_with(sender, |sender, (index, fault)| sender.send((index, judge(fault))).ok())
        });
        for (index, fate) in fates {
            results.push((index, tell(&faults[index], &fate.map_err(|error| error.within(&faults[index]))?, out)));
        }
        Ok(())
    })?;
    results.sort_by_key(|(index, _)| *index);
    let results: Vec<Value> = results.into_iter().map(|(_, result)| result).collect();
    let count = |fate: &str| results.iter().filter(|result| result["fate"] == fate).count();
    let [caught, survived, allowed, signed_off, same_code, same_pins, unbuilt] =
        ["caught", "survived", "allowed", "signed-off", "same-code", "same-pins", "does-not-build"].map(count);
    let equivalent = same_code + same_pins;
    let others = [
        (allowed, "caught by lock-step alone"),
        (signed_off, "change a pin and are signed off"),
        (equivalent, "change no pin"),
        (unbuilt, "do not build"),
    ];
    let others: String =
        others.iter().filter(|(count, _)| *count > 0).map(|(count, words)| format!(", {count} {words}")).collect();
    out.line(format_args!("\n{caught} caught, {survived} survived{others}"));
    out.json(|| json!({ "caught": caught, "survived": survived, "allowed": allowed, "signed_off": signed_off, "equivalent": equivalent, "faults": results }));
    Ok(Exit::passed_if(survived == 0))
}

fn change(fault: &Fault) -> String {
    format!("  - {}\n  + {}", fault.text, fault.becomes)
}

/// Prints a fault's fate, and returns it as JSON.
fn tell(fault: &Fault, fate: &Fate, out: &mut Terminal) -> Value {
    let (word, words) = match fate {
        Fate::Caught(file) => ("caught", format!("caught by {file}")),
        Fate::Allowed { mismatch, reason } => {
            ("allowed", format!("caught by lock-step alone, since {reason} ({mismatch})"))
        }
        Fate::Survived { mismatch } => {
            ("survived", format!("it survives every vector, and changes a pin ({mismatch})"))
        }
        Fate::SignedOff => ("signed-off", "it changes a pin, and is signed off".into()),
        Fate::SameCode => ("same-code", "it changes no pin: Verilator makes the same code of it".into()),
        Fate::SamePins => ("same-pins", "it changes no pin in any run".into()),
        Fate::DoesNotBuild => ("does-not-build", "it does not build".into()),
    };
    out.judged(!matches!(fate, Fate::Survived { .. }), format_args!("{fault}: {words}"));
    let catcher = if let Fate::Caught(file) = fate { Some(file) } else { None };
    if catcher.is_none() {
        out.line_now(indented(change(fault)));
    }
    json!({ "name": fault.name, "block": fault.block, "caught_by": catcher, "text": fault.text, "becomes": fault.becomes, "fate": word, "message": words })
}
