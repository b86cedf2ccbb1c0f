//! `comseg faults`.

use crate::faults::{Fault, Jury};
use crate::report::{Exit, Terminal};
use comseg_input::{Result, names};
use rayon::prelude::*;
use serde_json::json;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Only these faults [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// List the faults, and try none
    #[arg(long)]
    list: bool,
}

pub(crate) fn execute(arguments: &Arguments, out: &mut Terminal) -> Result<Exit> {
    let all = Fault::all()?;
    let named =
        arguments.names.iter().map(|name| Ok(names::find("fault", name, &all)?)).collect::<Result<Vec<&Fault>>>()?;
    let faults = if named.is_empty() { all.iter().collect() } else { named };
    if arguments.list {
        faults.iter().for_each(|fault| {
            out.line(format_args!("{fault} in {}.v\n  - {}\n  + {}", fault.block, fault.text, fault.becomes))
        });
        out.json(|| json!({ "faults": faults }));
        return Ok(Exit::Passed);
    }
    let (jury, mut results) = (Jury::new()?, Vec::new());
    for batch in faults.chunks(2 * rayon::current_num_threads()) {
        let catchers = batch.par_iter().with_max_len(1).map(|fault| jury.catcher(fault)).collect::<Result<Vec<_>>>()?;
        for (fault, catcher) in batch.iter().zip(catchers) {
            match catcher {
                Some(file) => out.judged(true, format_args!("{fault}: caught by {file}")),
                None => out.judged(false, format_args!("{fault}: it survives every vector")),
            }
            results.push(json!({ "name": fault.name, "block": fault.block, "caught_by": catcher }));
        }
    }
    let survived = results.iter().filter(|result| result["caught_by"].is_null()).count();
    out.line(format_args!("\n{} caught, {survived} survived", results.len() - survived));
    out.json(|| json!({ "caught": results.len() - survived, "survived": survived, "faults": results }));
    Ok(Exit::passed_if(survived == 0))
}
