//! `comseg._native`: the display in plain numbers and text. The package's Python gives it its manners.
#![cfg(feature = "extension")]

use comseg_hal::{HostPins, Lcd, Setup};
use comseg_model::Picoseconds;
use embedded_hal::i2c::I2c;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

/// What Linux gives for an address that nothing acknowledges.
const REMOTE_IO_ERROR: i32 = 121;

fn refused(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn unanswered(address: u8) -> PyErr {
    PyOSError::new_err((REMOTE_IO_ERROR, format!("nothing answers at {address:#04X}")))
}

#[pyclass(frozen)]
struct Display(Lcd);

#[pymethods]
impl Display {
    #[new]
    fn new(module: &str, keys: Vec<(String, String)>) -> PyResult<Self> {
        let setup = Setup::new(module)
            .and_then(|setup| keys.iter().try_fold(setup, |setup, (key, value)| setup.with(key, value)));
        setup.and_then(|setup| Lcd::new(&setup)).map(Self).map_err(refused)
    }

    fn now(&self) -> u64 {
        self.0.now().0
    }

    fn advance_to(&self, picoseconds: u64) -> PyResult<()> {
        self.0.advance_to(Picoseconds(picoseconds)).map_err(refused)
    }

    fn set_pins(&self, controls: (bool, bool, bool, bool), db: u8, driven: u8) {
        let (rs, rw, e, e2) = controls;
        self.0.set_pins(HostPins { e, e2, rs, rw, db, driven });
    }

    fn read_data(&self) -> u8 {
        self.0.read_data()
    }

    fn output(&self) -> (u8, u8) {
        self.0.output()
    }

    fn set_i2c(&self, scl: bool, sda: bool) -> bool {
        self.0.set_i2c(scl, sda)
    }

    fn i2c_write(&self, address: u8, bytes: &[u8]) -> PyResult<()> {
        self.0.i2c().write(address, bytes).map_err(|_| unanswered(address))
    }

    fn i2c_read(&self, address: u8, count: u16) -> PyResult<Vec<u8>> {
        let mut bytes = vec![0; count.into()];
        self.0.i2c().read(address, &mut bytes).map_err(|_| unanswered(address))?;
        Ok(bytes)
    }

    fn has_address(&self, address: u8) -> bool {
        self.0.address() == Some(address)
    }

    fn screen(&self) -> Vec<String> {
        self.0.screen()
    }

    fn cursor(&self) -> Option<(u8, u8)> {
        self.0.cursor()
    }

    fn backlight(&self) -> bool {
        self.0.backlight()
    }

    fn min_fosc(&self) -> Option<u32> {
        self.0.min_fosc().map(|fosc| fosc.0)
    }

    /// With `since`, only those after so many, as they happen.
    #[pyo3(signature = (since=None))]
    fn violations(&self, since: Option<usize>) -> Vec<(&'static str, String, f64, String, u64)> {
        let violations = since.map_or_else(|| self.0.violations(), |seen| self.0.violations_since(seen));
        violations
            .into_iter()
            .map(|each| (each.rule.name(), each.severity().to_string(), each.time_s, each.message, each.count))
            .collect()
    }

    fn causes(&self) -> Vec<(&'static str, f64, String, Option<Vec<String>>)> {
        self.0
            .causes()
            .into_iter()
            .map(|cause| (cause.kind.name(), cause.time_s, cause.message, cause.screen))
            .collect()
    }
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Display>()
}
