//! Functional coverage: named bins, filled from what the monitor and the scan were seen to do.

use super::generate::{Style, roms_for};
use comseg_board::rules::{Rule, Transfer};
use comseg_model::{Chip, Duty, Instruction, Module, Rom, Strobe, Waveform};
use comseg_report::Outcome;
use std::collections::HashSet;
use std::fmt;

/// How the address counter's range is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Space {
    Cgram,
    Ddram { wide: bool, lines: u8 },
}

const ONE_LINE: Space = Space::Ddram { wide: false, lines: 1 };
const TWO_LINES: Space = Space::Ddram { wide: false, lines: 2 };
const TWO_WIDE_LINES: Space = Space::Ddram { wide: true, lines: 2 };
const FOUR_LINES: Space = Space::Ddram { wide: true, lines: 4 };

/// The last address of each line, with the first of the next.
const SEAMS: &[(Space, u8, u8)] = &[
    (Space::Cgram, 0x3F, 0x00),
    (ONE_LINE, 0x4F, 0x00),
    (TWO_LINES, 0x27, 0x40),
    (TWO_LINES, 0x67, 0x00),
    (TWO_WIDE_LINES, 0x2F, 0x40),
    (TWO_WIDE_LINES, 0x6F, 0x00),
    (FOUR_LINES, 0x17, 0x20),
    (FOUR_LINES, 0x37, 0x40),
    (FOUR_LINES, 0x57, 0x60),
    (FOUR_LINES, 0x77, 0x00),
];

const ILLEGAL: &[Rule] = &[Rule::SplitByte, Rule::BadAddress, Rule::StaleRead, Rule::PowerOnWait, Rule::BusContention];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Bin {
    Instruction { name: &'static str, eight_bit: bool, lines: u8 },
    Wrap { space: Space, from: u8, to: u8 },
    Scan(Duty, Waveform),
    DutyChange(Duty, Duty),
    Chip(&'static str, Rom),
    Module(&'static str),
    Ignored { rw: bool, eight_bit: bool },
    Broken(Rule),
    Reset,
}

impl fmt::Display for Bin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |eight_bit: bool| if eight_bit { "8-bit" } else { "4-bit" };
        match *self {
            Self::Instruction { name, eight_bit, lines } => write!(out, "{name} x {} x {lines}-line", width(eight_bit)),
            Self::Wrap { space: Space::Cgram, from, to } => write!(out, "wrap {from:02X} to {to:02X} in CGRAM"),
            Self::Wrap { space: Space::Ddram { wide, lines }, from, to } => {
                write!(
                    out,
                    "wrap {from:02X} to {to:02X} in {lines}-line mode{}",
                    if wide { " of the S6A0079" } else { "" }
                )
            }
            Self::Scan(duty, waveform) => write!(out, "{duty} duty x waveform {waveform}"),
            Self::DutyChange(from, to) => write!(out, "duty changed from {from} to {to} while scanning"),
            Self::Chip(chip, rom) => write!(out, "chip {chip} x ROM {rom}"),
            Self::Module(module) => write!(out, "module {module}"),
            Self::Ignored { rw, eight_bit } => {
                write!(out, "{} while busy x {}", if rw { "read" } else { "write" }, width(eight_bit))
            }
            Self::Broken(rule) => write!(out, "traffic that breaks {rule}"),
            Self::Reset => out.write_str("RESET pulsed during traffic"),
        }
    }
}

impl Bin {
    fn is_for(self, style: Style) -> bool {
        let Style::Judged { with_assumed } = style else { return true };
        match self {
            Self::Broken(rule) => matches!(rule, Rule::BadAddress | Rule::StaleRead),
            Self::Ignored { rw, eight_bit } => !rw && (eight_bit || with_assumed),
            Self::DutyChange(..) => with_assumed,
            Self::Reset => false,
            _ => true,
        }
    }
}

fn every_bin() -> Vec<Bin> {
    let writes = (0..8).map(|bit| Instruction::decode(false, false, 1 << bit));
    let instructions = writes.chain([Instruction::ReadStatus, Instruction::WriteData(0), Instruction::ReadData]);
    let mut bins = Vec::new();
    for eight_bit in [true, false] {
        for name in instructions.clone().map(Instruction::name) {
            bins.extend([1, 2, 4].map(|lines| Bin::Instruction { name, eight_bit, lines }));
        }
        bins.extend([false, true].map(|rw| Bin::Ignored { rw, eight_bit }));
    }
    for &(space, last, first) in SEAMS {
        bins.extend([Bin::Wrap { space, from: last, to: first }, Bin::Wrap { space, from: first, to: last }]);
    }
    // The bins are for the chips that random traffic meets unasked.
    let chips = || Chip::ALL.iter().filter(|chip| !chip.has_serial_port);
    let modules = || Module::ALL.iter().filter(|module| !module.chip.has_serial_port);
    let duties = || Duty::ALL.iter().filter(|&&duty| modules().any(|module| module.duty == duty));
    for &duty in duties() {
        bins.extend(Waveform::ALL.iter().map(|&waveform| Bin::Scan(duty, waveform)));
        let is_change = |other: &&Duty| **other != duty && ![duty, **other].contains(&Duty::OneIn33);
        bins.extend(duties().filter(is_change).map(|&other| Bin::DutyChange(duty, other)));
    }
    bins.extend(chips().flat_map(|chip| roms_for(chip).map(|rom| Bin::Chip(chip.name, rom))));
    bins.extend(modules().map(|module| Bin::Module(module.name)));
    bins.extend(ILLEGAL.iter().map(|&rule| Bin::Broken(rule)).chain([Bin::Reset]));
    bins
}

fn space(transfer: &Transfer) -> Space {
    if transfer.in_cgram {
        Space::Cgram
    } else {
        Space::Ddram { wide: transfer.duty == Duty::OneIn33, lines: transfer.lines }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Bins(HashSet<Bin>);

impl Bins {
    /// Of a run that kept its log.
    pub fn of(outcome: &Outcome, frame_sizes: u64) -> Self {
        let rig = &outcome.rig;
        let mut hit = HashSet::from([Bin::Chip(rig.chip().name, rig.variant.rom), Bin::Module(rig.module.name)]);
        let scanned = Duty::ALL.iter().filter(|duty| frame_sizes >> duty.slots() & 1 == 1);
        hit.extend(scanned.map(|&duty| Bin::Scan(duty, rig.variant.waveform)));
        hit.extend(outcome.findings.violations.iter().map(|violation| match violation.rule {
            Rule::ResetWidth => Bin::Reset,
            rule => Bin::Broken(rule),
        }));
        let mut last: [Option<&Transfer>; 2] = [None; 2];
        for transfer in outcome.findings.log.iter().flatten() {
            let (rw, eight_bit) = (transfer.decoded.rw, transfer.decoded.eight_bit);
            hit.insert(match transfer.decoded.strobe {
                Strobe::Whole(instruction) => {
                    Bin::Instruction { name: instruction.name(), eight_bit, lines: transfer.lines }
                }
                _ => Bin::Ignored { rw, eight_bit },
            });
            // Each record holds the state before its transfer, so the next one shows the effect.
            let Some(before) = last[transfer.controller].replace(transfer) else { continue };
            match before.decoded.instruction() {
                Some(Instruction::FunctionSet { .. }) if before.duty != transfer.duty => {
                    hit.insert(Bin::DutyChange(before.duty, transfer.duty));
                }
                Some(Instruction::Shift { .. } | Instruction::WriteData(_) | Instruction::ReadData)
                    if before.address.0.abs_diff(transfer.address.0) > 1 =>
                {
                    hit.insert(Bin::Wrap { space: space(before), from: before.address.0, to: transfer.address.0 });
                }
                _ => {}
            }
        }
        Self(hit)
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// The name of every bin that such traffic aims at, and whether it was hit.
    pub fn listed(&self, style: Style) -> Vec<(String, bool)> {
        every_bin().iter().filter(|bin| bin.is_for(style)).map(|bin| (bin.to_string(), self.0.contains(bin))).collect()
    }
}
