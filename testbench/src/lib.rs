//! A character LCD to run an unchanged embedded-hal 1.0 driver against, in `cargo test`.
//!
//! The driver gets pins, an I2C bus and a delay, all on simulated time. The test then asserts on
//! the screen, which is read from the dots, and on the datasheet rules that the driver broke.
//!
//! ```
//! use comseg::{Lcd, PinMap, Rule, Setup};
//! use embedded_hal::delay::DelayNs;
//! use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
//!
//! let lcd = Lcd::new(&Setup::new("16x2")?.backpack(0x27, PinMap::Common)?)?;
//! lcd.delay().delay_ms(50);
//! let mut driver = CharacterDisplayPCF8574T::new(lcd.i2c(), LcdDisplayType::Lcd16x2, lcd.delay());
//! assert!(driver.init().is_ok());
//! lcd.delay().delay_ms(2);
//! assert!(driver.print("Hello").is_ok());
//!
//! assert_eq!(lcd.screen(), ["Hello", ""]);
//! // This driver does not wait after the Clear in its start-up.
//! assert!(lcd.broken_rules().contains(&Rule::Busy));
//! # Ok::<(), comseg::SetupError>(())
//! ```
//!
//! The default `cli` feature builds the `comseg` command. Driver tests turn it off.
// Without the command, the parts of the board that only it uses are left over.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod board;
mod charset;
mod hal;
mod host;
mod names;
mod rules;
mod screen;
mod setup;
mod wires;

#[cfg(feature = "cli")]
mod benchmark;
#[cfg(feature = "cli")]
mod capture;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod corners;
#[cfg(feature = "cli")]
mod encoding;
#[cfg(feature = "cli")]
mod engine;
#[cfg(feature = "cli")]
mod error;
#[cfg(feature = "cli")]
mod faults;
#[cfg(feature = "cli")]
mod limits;
#[cfg(feature = "cli")]
mod measurement;
#[cfg(feature = "cli")]
mod quantity;
#[cfg(feature = "cli")]
mod random;
#[cfg(feature = "cli")]
mod replay;
#[cfg(feature = "cli")]
mod runner;
#[cfg(all(test, feature = "cli"))]
mod seeded;
#[cfg(feature = "cli")]
mod suite;
#[cfg(feature = "cli")]
mod vector;
#[cfg(feature = "cli")]
mod verilator;
#[cfg(feature = "cli")]
mod watch;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use comseg_model::{Hertz, Millivolts, Picoseconds, PinMap, Rom};
pub use hal::{Delay, I2c, Lcd, Line, Pin};
pub use rules::{Rule, Severity, Violation};
pub use setup::{Setup, SetupError};

#[cfg(doctest)]
#[doc = include_str!("../../docs/drivers.md")]
struct ExampleInTheManual;
