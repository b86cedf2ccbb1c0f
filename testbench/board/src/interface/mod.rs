//! Interfaces: what turns the module's outer lines into the controller's bus.

mod hc595;
mod i2c_port;
mod i2c_slave;
mod kind;
mod mcp230xx;
mod own_port;
mod parallel;
mod pcf8574;
mod spi_port;
mod table;
mod unpowered;
mod writes;

pub use i2c_port::{LikelyController, controller_for};
pub(crate) use i2c_slave::i2c_lines;
pub(crate) use kind::{Fitting, Interface, Response, SerialMaster};
pub use kind::{I2cTarget, InterfaceKind};
pub(crate) use parallel::PARALLEL;
pub use table::INTERFACES;
pub(crate) use unpowered::Unpowered;
pub use writes::{Fit, I2cWrites};
