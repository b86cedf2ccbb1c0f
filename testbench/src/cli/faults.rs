//! `comseg faults`.

use super::terminal::{Exit, Terminal, indented};
use comseg_input::{Result, names, refuse};
use comseg_runner::faults::{Fate, Fault, FaultSimulator};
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
}

impl FaultsArguments {
    fn chosen(&self) -> Result<Vec<Fault>> {
        let mut faults = Fault::all()?;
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
    let faults = arguments.chosen()?;
    if arguments.list {
        faults.iter().for_each(|fault| out.line(format_args!("{fault} in {}.v\n{}", fault.block, change(fault))));
        out.json(|| json!({ "faults": faults }));
        return Ok(Exit::Passed);
    }
    let (simulator, (sender, fates), mut results) = (FaultSimulator::new()?, mpsc::channel(), Vec::new());
    // One fault can take a hundred times as long as another, so each is told of as it ends.
    thread::scope(|scope| -> Result<()> {
        scope.spawn(|| {
            let tried = faults.iter().enumerate().par_bridge();
            tried.try_for_each_with(sender, |sender, (index, fault)| sender.send((index, simulator.fate(fault))).ok())
        });
        for (index, fate) in fates {
            results.push((index, tell(&faults[index], &fate.map_err(|error| error.within(&faults[index]))?, out)));
        }
        Ok(())
    })?;
    results.sort_by_key(|(index, _)| *index);
    let results: Vec<Value> = results.into_iter().map(|(_, result)| result).collect();
    let count = |fate: &str| results.iter().filter(|result| result["fate"] == fate).count();
    let [caught, survived, allowed, same_code, same_pins, unbuilt] =
        ["caught", "survived", "allowed", "same-code", "same-pins", "does-not-build"].map(count);
    let equivalent = same_code + same_pins;
    let others = [(allowed, "caught by lock-step alone"), (equivalent, "change no pin"), (unbuilt, "do not build")];
    let others: String =
        others.iter().filter(|(count, _)| *count > 0).map(|(count, words)| format!(", {count} {words}")).collect();
    out.line(format_args!("\n{caught} caught, {survived} survived{others}"));
    out.json(|| json!({ "caught": caught, "survived": survived, "allowed": allowed, "equivalent": equivalent, "faults": results }));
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
        Fate::SameCode => ("same-code", "it changes no pin: Verilator makes the same code of it".into()),
        Fate::SamePins => ("same-pins", "it changes no pin in lock-step".into()),
        Fate::DoesNotBuild => ("does-not-build", "it does not build".into()),
    };
    out.judged(!matches!(fate, Fate::Survived { .. }), format_args!("{fault}: {words}"));
    let catcher = if let Fate::Caught(file) = fate { Some(file) } else { None };
    if catcher.is_none() {
        out.line_now(indented(change(fault)));
    }
    json!({ "name": fault.name, "block": fault.block, "caught_by": catcher, "fate": word, "message": words })
}
