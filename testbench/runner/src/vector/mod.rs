//! The vector format: its types, and reading, checking and writing them.

mod check;
mod deserializer;
mod format;
mod spelling;
mod text;
mod tree;
mod values;

pub use check::check;
pub use deserializer::Located;
pub(crate) use format::PinLevels;
pub use format::{Cell, Cursor, Dots, Expect, Pins, Repeat, Rms, SetupKeys, Status, Step, Vector};
pub use spelling::{Spelled, Spelling};
pub use text::{parse, read, schema, write};
pub use values::{Band, Blink, Contrast, DotRow, Duration, Nibble, Pinned, Register, Share, Tolerance};
