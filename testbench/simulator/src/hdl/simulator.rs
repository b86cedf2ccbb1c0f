//! Which simulator runs a design.

use super::unit::Language;
use comseg_input::{Result, refuse};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulator {
    Verilator,
    Icarus,
    Ghdl,
}

/// What the user says of it.
#[derive(Clone, Debug, Default)]
pub struct SimulatorOptions {
    pub simulator: Option<Simulator>,
    /// For the step that compiles the design.
    pub flags: Vec<String>,
}

impl Simulator {
    pub const ALL: [Self; 3] = [Self::Verilator, Self::Icarus, Self::Ghdl];
}

impl fmt::Display for Simulator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl SimulatorOptions {
    /// Icarus stands in where it is installed and Verilator is not.
    pub(crate) fn choose(&self, language: Language, is_installed: impl Fn(Simulator) -> bool) -> Result<Simulator> {
        Ok(match (language, self.simulator) {
            (Language::Vhdl, None | Some(Simulator::Ghdl)) => Simulator::Ghdl,
            (Language::Vhdl, Some(other)) => {
                refuse!("the top is in VHDL, which {other} does not read: give --simulator ghdl")
            }
            (_, Some(Simulator::Ghdl)) => {
                refuse!("the top is in Verilog, which ghdl does not read: give --simulator verilator or icarus")
            }
            (_, Some(chosen)) => chosen,
            _ if !is_installed(Simulator::Verilator) && is_installed(Simulator::Icarus) => Simulator::Icarus,
            _ => Simulator::Verilator,
        })
    }
}
