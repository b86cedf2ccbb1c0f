//! The simulator for a project, among those that this machine has.

use crate::event_driven::icarus;
use crate::hdl::{Project, Simulator, SimulatorOptions};
use crate::verilator;
use comseg_input::Result;

impl SimulatorOptions {
    pub fn simulator_for(&self, project: &Project) -> Result<Simulator> {
        let is_installed =
            |simulator| if simulator == Simulator::Icarus { icarus::is_installed() } else { verilator::is_installed() };
        self.choose(project.language(), is_installed)
    }
}
