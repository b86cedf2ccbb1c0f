//! Interfaces: what turns the module's outer lines into the controller's bus.

mod kind;
mod parallel;
mod pcf8574;
mod table;

pub use kind::{I2cDriver, I2cMaster, I2cTarget, InterfaceKind};
pub(crate) use kind::{Interface, Response};
pub(crate) use parallel::PARALLEL;
pub use table::INTERFACES;
