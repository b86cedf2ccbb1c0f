//! Builds a host in its harness.

use super::binding::Surroundings;
use super::build::{Builder, Purpose};
use super::host_binding::HostLibrary;
use crate::hdl::Project;
use crate::hdl::project::FileEdit;
use crate::hdl::stimulus::Drivers;
use crate::host::Simulation;
use comseg_input::Result;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) struct HostBuilder {
    verilog: String,
    surroundings: Arc<Surroundings>,
    /// Locked for a build, so that corners wait for one and do not each make their own.
    builder: Mutex<Builder>,
}

impl HostBuilder {
    pub(crate) fn open(project: &Project, edits: &[FileEdit], flags: &[String]) -> Result<Self> {
        let (verilog, names) = project.preprocess(edits, flags)?;
        let builder = Mutex::new(Builder::with_flags(Purpose::Hosting, flags)?);
        Ok(Self { verilog, surroundings: Arc::new(Surroundings::new(names, false)?), builder })
    }

    pub(crate) fn start(&self, harness: &str, drivers: &Drivers, is_watched: bool) -> Result<Box<dyn Simulation>> {
        let verilog = format!("{}\n{harness}", self.verilog);
        let builder = self.builder.lock().unwrap_or_else(PoisonError::into_inner);
        let path = builder.library(&verilog);
        let built = || builder.build(builder.generate(&verilog)?, &path).and_then(|()| HostLibrary::load(&path));
        let library =
            HostLibrary::load(&path).or_else(|_| built()).map_err(|error| self.surroundings.names.in_error(error))?;
        Ok(Box::new(library.power_on(&self.surroundings, drivers, is_watched)?))
    }
}
