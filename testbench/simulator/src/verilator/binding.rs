//! A built design, loaded and driven through raw port pointers.

use super::coverage::Coverage;
use super::names::Names;
use crate::cleanup::Temporary;
use crate::controller::Profile;
use comseg_board::circuit::StartState;
use comseg_board::circuit::{Backend, Halt};
use comseg_board::setup::Rig;
use comseg_input::{Result, Unusable};
use comseg_model::{BusPins, Device, Drive, Edges, Link, Picoseconds, SegSet};
use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::MaybeUninit;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, fs};

/// An extension driver has no reset, so its outputs count only once two of the longest lines have flushed it.
const DRIVERS_FLUSHED: Edges = Edges(2 * 2 * 405);
/// Of the longest line.
const MOST_EDGES_AT_ONCE: usize = 800;
/// Where CLK1, CLK2, M and D stand in the harness's `logic_o`.
const LINK_SHIFT: u8 = 9;
/// How runtime.cpp starts the message for a file that it cannot find.
pub(super) const MISSING_DATA: &str = "$readmem:";

/// What all instances of one design share.
pub(super) struct Surroundings {
    pub(super) names: Names,
    pub(super) counts_coverage: bool,
    data_folders: CString,
}

impl Surroundings {
    pub(super) fn new(names: Names, counts_coverage: bool) -> Result<Self> {
        let lines: Vec<&[u8]> = names.folders.iter().map(|folder| folder.as_os_str().as_encoded_bytes()).collect();
        let data_folders = CString::new(lines.join(&b'\n')).map_err(Unusable::new)?;
        Ok(Self { names, counts_coverage, data_folders })
    }

    /// It points into these surroundings.
    pub(super) fn start(&self, state: StartState) -> StartConfig {
        let (fill, seed) = match state {
            StartState::Zeros => (0, 1),
            StartState::Ones => (1, 1),
            StartState::Random(seed) => (2, seed),
        };
        StartConfig { fill, seed, data_folders: self.data_folders.as_ptr() }
    }
}

/// Seeding one instance would upset the random numbers of any other that is being filled.
pub(super) static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// Must match `StartConfig` in runtime.cpp.
#[repr(C)]
pub(super) struct StartConfig {
    fill: i32,
    seed: i32,
    data_folders: *const c_char,
}

/// Must match `Ports` in shim.cpp. The pointers live as long as their instance.
#[repr(C)]
struct Ports {
    osc: *mut u8,
    por_n: *mut u8,
    reset_n: *mut u8,
    e: *mut u8,
    rs: *mut u8,
    rw: *mut u8,
    db: *mut u8,
    logic: *const u16,
    /// Twenty 32-bit words, least significant first.
    drive: *const [u32; 20],
}

#[derive(Clone, Copy)]
pub struct Library {
    new: unsafe extern "C" fn(*const StartConfig, *mut Ports) -> *mut c_void,
    eval: unsafe extern "C" fn(*mut c_void) -> *const c_char,
    follow: unsafe extern "C" fn(*mut c_void, *mut u8, *mut u32) -> *const c_char,
    idle: unsafe extern "C" fn(*mut c_void, u64),
    arm: unsafe extern "C" fn(*mut c_void),
    disarm: unsafe extern "C" fn(*mut c_void),
    delete: unsafe extern "C" fn(*mut c_void),
    add_coverage: unsafe extern "C" fn(*mut c_void),
    write_coverage: unsafe extern "C" fn(*const StartConfig, *const c_char),
}

impl Library {
    /// `path` must have been built from shim.cpp.
    pub(super) fn load(path: &Path) -> Result<Self> {
        let load = || -> std::result::Result<Self, libloading::Error> {
            // SAFETY: shim.cpp defines these symbols with these signatures, and the library is
            // never unloaded, so the pointers stay valid.
            unsafe {
                let library = Box::leak(Box::new(libloading::Library::new(path)?));
                Ok(Self {
                    new: *library.get("comseg_new")?,
                    eval: *library.get("comseg_eval")?,
                    follow: *library.get("comseg_follow")?,
                    idle: *library.get("comseg_idle")?,
                    disarm: *library.get("comseg_disarm")?,
                    arm: *library.get("comseg_arm")?,
                    delete: *library.get("comseg_delete")?,
                    add_coverage: *library.get("comseg_add_coverage")?,
                    write_coverage: *library.get("comseg_write_coverage")?,
                })
            }
        };
        load().map_err(|error| {
            Unusable::new(format_args!("cannot load the built design: {error}")).within(path.display())
        })
    }

    /// Adds to `coverage` what the instances that have ended counted, since the last call.
    pub(super) fn collect_coverage(self, surroundings: &Surroundings, coverage: &mut Coverage) {
        let file = Temporary::file_in(&env::temp_dir()).ok();
        if let Some(path) = file.as_ref().and_then(|file| CString::new(file.path().as_os_str().as_encoded_bytes()).ok())
        {
            let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
            // SAFETY: this thread has its turn, and both arguments outlive the call.
            unsafe { (self.write_coverage)(&surroundings.start(StartState::Zeros), path.as_ptr()) }
        }
        let data = file.and_then(|file| fs::read_to_string(file.path()).ok()).unwrap_or_default();
        coverage.add(&data, |name| Some(surroundings.names.path(name)?.display().to_string()));
    }

    /// Runs the design's `initial` blocks, so that a missing file stops the command and not each vector.
    pub(super) fn check_data_files(self, surroundings: &Arc<Surroundings>) -> Result<()> {
        if surroundings.names.loads.is_empty() {
            return Ok(());
        }
        Verilated::power_on(self, surroundings, (0, 0), StartState::Zeros, Profile::whole_chip()).map(drop)
    }
}

pub struct Verilated {
    library: Library,
    instance: *mut c_void,
    ports: Ports,
    surroundings: Arc<Surroundings>,
    /// Only a start from zeros counts, since any other would pass for toggles.
    counts_coverage: bool,
    /// The segments that count for now, and those that the module has. The harness always has the most.
    shown: SegSet,
    fitted: SegSet,
    /// The controller's own, and the edge from which the others count.
    own: SegSet,
    flushed_at: Edges,
    /// In edges of the design's own clock.
    reset_edges: Edges,
    flushing_edges: Edges,
    /// One with a system clock sees E fall only some clocks later.
    releases_bus_at_once: bool,
    pub edges: Edges,
    pub halt: Option<Halt>,
}

impl Verilated {
    /// `segs` are the controller's own, and those with the module's drivers.
    pub(super) fn power_on(
        library: Library,
        surroundings: &Arc<Surroundings>,
        segs: (usize, usize),
        state: StartState,
        profile: &Profile,
    ) -> Result<Self> {
        let (start, mut ports) = (surroundings.start(state), MaybeUninit::uninit());
        let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: this thread has its turn, and comseg_new keeps no pointer from `start` and fills in every field of `ports`.
        let (instance, ports) = unsafe { ((library.new)(&start, ports.as_mut_ptr()), ports.assume_init()) };
        let mut device = Self {
            library,
            instance,
            ports,
            surroundings: surroundings.clone(),
            counts_coverage: surroundings.counts_coverage && state == StartState::Zeros,
            shown: SegSet::default(),
            own: SegSet::first(segs.0),
            flushed_at: Edges(0),
            reset_edges: profile.reset_edges(),
            flushing_edges: Edges(DRIVERS_FLUSHED.0 * profile.divisor()),
            releases_bus_at_once: profile.system_clock.is_none(),
            fitted: SegSet::first(segs.1),
            edges: Edges(0),
            halt: None,
        };
        device.reset();
        match device.halt.as_ref().and_then(|halt| halt.message.strip_prefix(MISSING_DATA)) {
            Some(name) => Err(surroundings.names.missing_data(name)),
            None => Ok(device),
        }
    }

    /// A falling edge for asynchronous resets, and a few clocks for synchronous ones.
    fn reset(&mut self) {
        // SAFETY: the instance is alive.
        unsafe { (self.library.disarm)(self.instance) }
        self.set(self.ports.osc, false);
        self.set(self.ports.por_n, true);
        self.set_inputs(BusPins::default());
        self.set(self.ports.por_n, false);
        self.eval();
        for edge in 1..=self.reset_edges.0 {
            self.set(self.ports.osc, edge % 2 == 1);
            self.eval();
        }
        (self.shown, self.flushed_at) = (self.own, self.edges + self.flushing_edges);
        // SAFETY: the instance is alive.
        unsafe { (self.library.arm)(self.instance) }
        self.set(self.ports.por_n, true);
        self.eval();
    }

    fn set_inputs(&mut self, pins: BusPins) {
        self.set(self.ports.e, pins.e);
        self.set(self.ports.rs, pins.rs);
        self.set(self.ports.rw, pins.rw);
        self.set(self.ports.db, pins.db);
        self.set(self.ports.reset_n, !pins.reset);
        self.eval();
    }

    #[cold]
    fn stop(&mut self, message: &str) {
        let message = self.surroundings.names.in_message(message);
        self.halt.get_or_insert(Halt { edges: self.edges, message });
    }

    #[inline]
    fn set(&mut self, port: *mut u8, value: impl Into<u8>) {
        // SAFETY: every caller passes one of `self.ports`, and no evaluation is under way.
        unsafe { port.write(value.into()) }
    }

    #[inline]
    fn eval(&mut self) {
        if self.halt.is_some() {
            return;
        }
        // SAFETY: the instance is alive.
        let error = unsafe { (self.library.eval)(self.instance) };
        self.take_error(error, Edges(0));
    }

    /// `error` is what a call into the library has just returned, after `taken` edges that are not counted yet.
    #[inline]
    fn take_error(&mut self, error: *const c_char, taken: Edges) {
        if !error.is_null() {
            // SAFETY: it is a C string that the instance owns.
            self.stop(&unsafe { CStr::from_ptr(error) }.to_string_lossy());
            self.halt.iter_mut().for_each(|halt| halt.edges += taken);
        }
    }

    #[inline]
    fn count(&mut self, edges: Edges) {
        self.edges += edges;
        if self.edges == self.flushed_at {
            self.shown = self.fitted;
        }
    }

    /// Clocks the design and looks at nothing, for the benchmark to compare with.
    pub fn run_unwatched(&mut self, edges: Edges) {
        // SAFETY: the instance is alive.
        unsafe { (self.library.idle)(self.instance, edges.0) }
        self.edges += edges;
    }

    #[inline]
    fn logic(&self) -> u16 {
        // SAFETY: the instance is alive, and no evaluation is under way.
        unsafe { self.ports.logic.read() }
    }
}

#[inline]
fn link(bits: u8) -> Link {
    let bit = |n: u8| bits >> n & 1 == 1;
    Link { clk1: bit(0), clk2: bit(1), m: bit(2), d: bit(3) }
}

impl Device for Verilated {
    fn set_bus(&mut self, pins: BusPins) {
        self.set_inputs(pins);
        // No read can show this, and on a real bus it is a fight with the host.
        if self.releases_bus_at_once && self.db().is_some() && !(pins.e && pins.rw) {
            let [e, rw] = [pins.e, pins.rw].map(u8::from);
            self.stop(&format!("the design drives the data lines outside a read, with E={e} and R/W={rw}"));
        }
    }

    #[inline]
    fn step(&mut self) {
        self.count(Edges(1));
        self.set(self.ports.osc, self.edges.0 % 2 == 1);
        self.eval();
    }

    #[inline]
    fn db(&self) -> Option<u8> {
        (self.logic() & 0x100 != 0).then_some(self.logic() as u8)
    }

    #[inline]
    fn link(&self) -> Link {
        link((self.logic() >> LINK_SHIFT) as u8)
    }

    #[inline]
    fn drive(&self) -> Drive {
        // SAFETY: the instance is alive, and no evaluation is under way.
        let halves = unsafe { &*self.ports.drive };
        let word = |n: usize| u64::from(halves[2 * n]) | u64::from(halves[2 * n + 1]) << 32;
        let segs = |first: usize, kept: &SegSet| SegSet(std::array::from_fn(|n| word(first + n) & kept.0[n]));
        Drive { com_outer: word(0), com_low: word(1), seg_outer: segs(2, &self.shown), seg_low: segs(6, &self.fitted) }
    }
}

impl Backend for Verilated {
    fn power_on_again(&mut self, _at: Picoseconds, _rig: &Rig) {
        self.reset();
    }

    fn follow(&mut self, limit: Edges, links: &mut Vec<Link>) {
        let mut packed = [0; MOST_EDGES_AT_ONCE];
        let until_flushed = Some(self.flushed_at - self.edges).filter(|&edges| edges > Edges(0));
        let mut count = until_flushed.map_or(limit, |edges| edges.min(limit)).0.min(MOST_EDGES_AT_ONCE as u64) as u32;
        if self.halt.is_some() {
            packed.fill((self.logic() >> LINK_SHIFT) as u8);
        } else {
            // SAFETY: the instance is alive, and `packed` has room for `count` edges.
            let error = unsafe { (self.library.follow)(self.instance, packed.as_mut_ptr(), &mut count) };
            self.take_error(error, Edges(count.into()));
        }
        self.count(Edges(count.into()));
        links.extend(packed[..count as usize].iter().map(|&bits| link(bits)));
    }

    fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }
}

impl Drop for Verilated {
    fn drop(&mut self) {
        if self.counts_coverage {
            let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
            // SAFETY: the instance is alive, and this thread has its turn.
            unsafe { (self.library.add_coverage)(self.instance) }
        }
        // SAFETY: the instance came from this library and is not used again.
        unsafe { (self.library.delete)(self.instance) }
    }
}
