//! A built design, loaded and driven through raw port pointers. The project's only unsafe code.

use comseg_board::circuit::{Backend, Halt};
use comseg_input::{Result, Unusable};
use comseg_model::{BusPins, Device, Drive, Edges, Link, SegSet};
use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;
use std::path::Path;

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
pub(crate) struct Library {
    new: unsafe extern "C" fn(*mut Ports) -> *mut c_void,
    eval: unsafe extern "C" fn(*mut c_void) -> *const c_char,
    delete: unsafe extern "C" fn(*mut c_void),
}

impl Library {
    /// `path` must have been built from shim.cpp.
    pub(crate) fn load(path: &Path) -> Result<Self> {
        let load = || -> std::result::Result<Self, libloading::Error> {
            // SAFETY: shim.cpp defines these symbols with these signatures, and the library is
            // never unloaded, so the pointers stay valid.
            unsafe {
                let library = Box::leak(Box::new(libloading::Library::new(path)?));
                Ok(Self {
                    new: *library.get("comseg_new")?,
                    eval: *library.get("comseg_eval")?,
                    delete: *library.get("comseg_delete")?,
                })
            }
        };
        load().map_err(|error| {
            Unusable::new(format_args!("cannot load the built design: {error}")).within(path.display())
        })
    }
}

pub(crate) struct Verilated {
    library: Library,
    instance: *mut c_void,
    ports: Ports,
    /// The segments that the module has; the harness always has the most.
    fitted: SegSet,
    pub(crate) edges: Edges,
    pub(crate) halt: Option<Halt>,
}

impl Verilated {
    pub(crate) fn power_on(library: Library, segs: usize) -> Self {
        let mut ports = MaybeUninit::uninit();
        // SAFETY: comseg_new fills in every field of `ports`.
        let (instance, ports) = unsafe { ((library.new)(ports.as_mut_ptr()), ports.assume_init()) };
        let mut device = Self { library, instance, ports, fitted: SegSet::first(segs), edges: Edges(0), halt: None };
        device.set(device.ports.por_n, true);
        device.set_bus(BusPins::default());
        // A falling edge for asynchronous resets, and a few clocks for synchronous ones.
        device.set(device.ports.por_n, false);
        device.eval();
        device.advance(Edges(8));
        device.set(device.ports.por_n, true);
        device.eval();
        device.edges = Edges(0);
        device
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
        // SAFETY: the instance is alive, and a non-null result is a C string that it owns.
        unsafe {
            let error = (self.library.eval)(self.instance);
            if !error.is_null() {
                self.halt = Some(Halt { edges: self.edges, message: CStr::from_ptr(error).to_string_lossy().into() });
            }
        }
    }

    #[inline]
    fn logic(&self) -> u16 {
        // SAFETY: the instance is alive, and no evaluation is under way.
        unsafe { self.ports.logic.read() }
    }
}

impl Device for Verilated {
    fn set_bus(&mut self, pins: BusPins) {
        self.set(self.ports.e, pins.e);
        self.set(self.ports.rs, pins.rs);
        self.set(self.ports.rw, pins.rw);
        self.set(self.ports.db, pins.db);
        self.set(self.ports.reset_n, !pins.reset);
        self.eval();
    }

    #[inline]
    fn step(&mut self) {
        self.edges.0 += 1;
        self.set(self.ports.osc, self.edges.0 % 2 == 1);
        self.eval();
    }

    #[inline]
    fn db(&self) -> Option<u8> {
        (self.logic() & 0x100 != 0).then_some(self.logic() as u8)
    }

    #[inline]
    fn link(&self) -> Link {
        let bit = |n: u8| self.logic() >> n & 1 == 1;
        Link { clk1: bit(9), clk2: bit(10), m: bit(11), d: bit(12) }
    }

    #[inline]
    fn drive(&self) -> Drive {
        // SAFETY: the instance is alive, and no evaluation is under way.
        let halves = unsafe { &*self.ports.drive };
        let word = |n: usize| u64::from(halves[2 * n]) | u64::from(halves[2 * n + 1]) << 32;
        let segs = |first: usize| SegSet(std::array::from_fn(|n| word(first + n) & self.fitted.0[n]));
        Drive { com_outer: word(0), com_low: word(1), seg_outer: segs(2), seg_low: segs(6) }
    }
}

impl Backend for Verilated {
    fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }
}

impl Drop for Verilated {
    fn drop(&mut self) {
        // SAFETY: the instance came from this library, and is not used again.
        unsafe { (self.library.delete)(self.instance) }
    }
}
