//! `comseg list`.

use super::terminal::Terminal;
use comseg_board::rules::Rule;
use comseg_model::{Chip, Instruction, Millivolts, Module};
use serde_json::{Map, Value, json};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Topic {
    Chips,
    Modules,
    Rules,
}

#[derive(clap::Args)]
pub(crate) struct ListArguments {
    /// Only this list
    #[arg(ignore_case = true)]
    topic: Option<Topic>,
}

pub(crate) fn execute(arguments: &ListArguments, out: &mut Terminal) {
    let is_wanted = |topic: Topic| arguments.topic.is_none_or(|wanted| wanted == topic);
    let mut lists = Map::new();
    if is_wanted(Topic::Chips) {
        out.line("Chip      COM x SEG  Clear    Other    Data     Power-on wait at 5 V, 3 V  Waveform  ROM");
        lists.insert("chips".into(), Chip::ALL.iter().map(|each| chip(each, out)).collect());
        out.line("");
    }
    if is_wanted(Topic::Modules) {
        out.line("Module      Size  Duty  Bias   Chip      VDD    VLCD   Extension drivers");
        lists.insert("modules".into(), Module::ALL.iter().map(|each| module(each, out)).collect());
        out.line("");
    }
    if is_wanted(Topic::Rules) {
        lists.insert("rules".into(), Rule::ALL.iter().map(|&each| rule(each, out)).collect());
    }
    out.json(|| lists.into());
}

fn chip(chip: &Chip, out: &mut Terminal) -> Value {
    let times = [Instruction::Clear, Instruction::Shift { display: true, right: true }, Instruction::ReadData]
        .map(|each| chip.cost(each).nominal);
    let waits = [5000, 3000].map(|vdd| chip.power_on_wait(Millivolts(vdd)));
    let [clear, other, data] = times.map(|time| time.to_string());
    let (pins, wait) = (format!("{} x {}", chip.coms, chip.segs), format!("{:.2}, {:.2}", waits[0], waits[1]));
    out.line(format_args!(
        "{chip:10}{pins:11}{clear:9}{other:9}{data:9}{wait:27}{:10}{}",
        chip.waveform.to_string(),
        chip.rom
    ));
    json!({
        "name": chip.name,
        "coms": chip.coms,
        "segs": chip.segs,
        "clear_s": times[0].seconds(),
        "instruction_s": times[1].seconds(),
        "data_s": times[2].seconds(),
        "power_on_wait_5v_s": waits[0].seconds(),
        "power_on_wait_3v_s": waits[1].seconds(),
        "waveform": chip.waveform.to_string(),
        "rom": chip.rom.to_string(),
    })
}

fn module(module: &Module, out: &mut Terminal) -> Value {
    let (size, duty, bias) =
        (format!("{}x{}", module.columns, module.rows), module.duty.to_string(), module.bias.to_string());
    let (vdd, vlcd, drivers) =
        (module.vdd.to_string(), module.vlcd.to_string(), module.drivers() * module.controllers());
    let backpack = module
        .backpack
        .map_or(String::new(), |backpack| format!(", behind a {} at {:#04X}", backpack.kind, backpack.address()));
    out.line(format_args!("{module:12}{size:6}{duty:6}{bias:7}{:10}{vdd:7}{vlcd:7}{drivers}{backpack}", module.chip));
    json!({
        "name": module.name,
        "columns": module.columns,
        "rows": module.rows,
        "duty": duty,
        "bias": bias,
        "chip": module.chip.name,
        "vdd_v": module.vdd.volts(),
        "vlcd_v": module.vlcd.volts(),
        "controllers": module.controllers(),
        "extension_drivers": drivers,
        "address": module.backpack.map(|backpack| backpack.address()),
    })
}

fn rule(rule: Rule, out: &mut Terminal) -> Value {
    out.line(format_args!("{rule:16}{:9}{}\n{:25}{}", rule.severity(), rule.meaning(), "", rule.cure()));
    json!({ "name": rule.name(), "severity": rule.severity().to_string(), "cause": rule.meaning(), "cure": rule.cure() })
}
