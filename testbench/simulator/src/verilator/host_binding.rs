//! A built host, loaded and clocked.

use super::binding::{MISSING_DATA, ONE_AT_A_TIME, StartConfig, Surroundings};
use crate::host::{HostEvent, HostLevels, Simulation, Stop};
use comseg_board::circuit::StartState;
use comseg_input::{Result, Unusable};
use comseg_model::{Hertz, Picoseconds};
use std::ffi::{CStr, c_char, c_void};
use std::path::Path;
use std::sync::{Arc, PoisonError};

/// The reset lasts sixteen clocks. What the pins do in the first, before it has taken hold, is not shown.
const RESET_EDGES: u64 = 32;
const HIDDEN_EDGES: u64 = 2;
/// How runtime.cpp starts the message for a proper end.
const FINISHED: &str = "the design called $finish";

/// Must match `Exchange` in host_shim.cpp.
#[repr(C)]
#[derive(Default)]
struct Exchange {
    edges: u64,
    until: u64,
    in_reset: u64,
    answer_high: u64,
    answer_driven: u64,
    watched: u64,
    high: u64,
    driven: u64,
}

#[derive(Clone, Copy)]
pub(super) struct HostLibrary {
    new: unsafe extern "C" fn(*const StartConfig) -> *mut c_void,
    run: unsafe extern "C" fn(*mut c_void, *mut Exchange) -> *const c_char,
    arm: unsafe extern "C" fn(*mut c_void),
    delete: unsafe extern "C" fn(*mut c_void),
}

pub(super) struct ClockedHost {
    library: HostLibrary,
    instance: *mut c_void,
    surroundings: Arc<Surroundings>,
    exchange: Exchange,
    /// In 2^-32 of a picosecond, so that a long run does not drift.
    half_period: u128,
    /// What stopped it before its first step was asked for.
    first: Option<Stop>,
}

impl HostLibrary {
    /// `path` must have been built from host_shim.cpp.
    pub(super) fn load(path: &Path) -> Result<Self> {
        let load = || -> std::result::Result<Self, libloading::Error> {
            // SAFETY: the shim defines these symbols with these signatures, and the library is never unloaded.
            unsafe {
                let library = Box::leak(Box::new(libloading::Library::new(path)?));
                Ok(Self {
                    new: *library.get("comseg_new")?,
                    run: *library.get("comseg_run")?,
                    arm: *library.get("comseg_arm")?,
                    delete: *library.get("comseg_delete")?,
                })
            }
        };
        load()
            .map_err(|error| Unusable::new(format_args!("cannot load the built host: {error}")).within(path.display()))
    }

    /// Registers start as zeros, as on an FPGA.
    pub(super) fn power_on(
        self,
        surroundings: &Arc<Surroundings>,
        clock: Hertz,
        is_watched: bool,
    ) -> Result<ClockedHost> {
        let turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: this thread has its turn, and comseg_new keeps no pointer from its argument.
        let instance = unsafe { (self.new)(&surroundings.start(StartState::Zeros)) };
        drop(turn);
        let exchange = Exchange { until: HIDDEN_EDGES, in_reset: 1, ..Exchange::default() };
        let half_period = (500_000_000_000u128 << 32).div_ceil(clock.0.max(1).into());
        let mut host = ClockedHost {
            library: self,
            instance,
            surroundings: surroundings.clone(),
            exchange,
            half_period,
            first: None,
        };
        let stop = host.clock();
        if let Some(name) = stop.as_ref().and_then(|stop| stop.halt()?.strip_prefix(MISSING_DATA)) {
            return Err(surroundings.names.missing_data(name));
        }
        (host.first, host.exchange.watched) = (stop.or(Some(Stop::Changed)), if is_watched { u64::MAX } else { 0 });
        Ok(host)
    }
}

impl ClockedHost {
    /// Tells why it cannot go on, if it cannot.
    #[inline]
    fn clock(&mut self) -> Option<Stop> {
        // SAFETY: the instance is alive, and a non-null result is a C string that it owns.
        let message = unsafe {
            let error = (self.library.run)(self.instance, &mut self.exchange);
            (!error.is_null()).then(|| CStr::from_ptr(error).to_string_lossy())
        }?;
        Some(if message.starts_with(FINISHED) {
            Stop::Finished
        } else {
            Stop::Halted(self.surroundings.names.in_message(&message))
        })
    }

    fn pins(&self) -> HostLevels {
        HostLevels { high: self.exchange.high, driven: self.exchange.driven }
    }
}

impl Simulation for ClockedHost {
    fn run(&mut self, until: Picoseconds, answer: HostLevels) -> Result<HostEvent> {
        if let Some(stop) = self.first.take() {
            return Ok(HostEvent { at: Picoseconds::ZERO, pins: self.pins(), stop });
        }
        let (before, edges) = (self.pins(), self.exchange.edges);
        let was_in_reset = std::mem::replace(&mut self.exchange.in_reset, (edges < RESET_EDGES).into()) == 1;
        if was_in_reset && edges >= RESET_EDGES {
            // SAFETY: the instance is alive.
            unsafe { (self.library.arm)(self.instance) }
        }
        // The last edge before `until`, so that an answer which is due then is there for the next.
        let last = ((u128::from(until.0) << 32).saturating_sub(1) / self.half_period) as u64;
        self.exchange.until = last.min(if edges < RESET_EDGES { RESET_EDGES } else { u64::MAX });
        (self.exchange.answer_high, self.exchange.answer_driven) = (answer.high, answer.driven);
        let stop = self.clock();
        let at = Picoseconds(((u128::from(self.exchange.edges) * self.half_period) >> 32) as u64);
        Ok(match stop {
            Some(stop) => HostEvent { at, pins: self.pins(), stop },
            None if self.pins() != before => HostEvent { at, pins: self.pins(), stop: Stop::Changed },
            None => {
                HostEvent { at: if self.exchange.edges < last { at } else { until }, pins: before, stop: Stop::Waited }
            }
        })
    }
}

impl Drop for ClockedHost {
    fn drop(&mut self) {
        // SAFETY: the instance came from this library, and is not used again.
        unsafe { (self.library.delete)(self.instance) }
    }
}
