//! A clock-by-clock model of the S6A0069, the S6A0079 and their HD44780 relatives.
//!
//! ```text
//! E RS R/W DB RESET -> Processor -> scan -> CLK1 CLK2 M D -> extension drivers
//!                                    |                              |
//!                                    +-----> COM and SEG levels <---+-----> Glass
//! ```
//!
//! A [`Chipset`] is one controller with its extension drivers, seen through the pin-level
//! [`Device`] trait. Not modelled: edge rates and the oscillator's drift.
//!
//! ```
//! use comseg_model::{Chipset, Device, Level, Module, Variant};
//!
//! let module = Module::named("16x2").unwrap();
//! let mut chipset = Chipset::new(Variant::of(module.chip), module);
//! chipset.step(); // The first oscillator edge starts COM1's slot.
//! assert_eq!(chipset.drive().com(0), Level::V5);
//! assert_eq!(chipset.drive().com(1), Level::V1);
//! ```
#![no_std]
#![forbid(unsafe_code)]

mod address_counter;
mod backpack;
mod bias;
mod bus_interface;
mod character_generator;
mod character_rom;
mod chip;
mod chipset;
mod common_scanner;
mod controller;
mod drive_settings;
mod executor;
mod extension_driver;
mod glass;
mod i2c;
mod instruction;
mod late_address;
mod level_select;
mod mode;
mod module;
mod oscillator;
mod oscillator_divider;
mod pins;
mod processor;
mod ram;
mod segment_latch;
mod shortcut;
mod units;
mod verilog;

pub use backpack::{Backpack, Expander, ExpanderKind, PinMap, PortPins};
pub use bias::{Bias, Booster};
pub use bus_interface::Strobe;
pub use character_rom::{Pattern, Rom};
pub use chip::{BusTiming, Chip, Cost, InputHigh, StartUp, Variant, Waveform};
pub use chipset::Chipset;
pub use drive_settings::DriveSettings;
pub use glass::{Exposure, Glass};
pub use i2c::{I2cByte, I2cDecoder, I2cLines};
pub use instruction::Instruction;
pub use mode::Duty;
pub use module::{Look, Module, Optics, Site, Tint};
pub use oscillator::Oscillator;
pub use pins::{BusPins, Device, Drive, Level, Link, SegSet};
pub use processor::Processor;
pub use units::{Address, Clocks, Edges, Hertz, Millidegrees, Millivolts, Ohms, Picoseconds, SignedMillivolts};
pub use verilog::{VERILOG, VerilogFile};
