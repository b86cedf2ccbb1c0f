//! The vector format: its types, and reading, checking and writing them.

mod check;
mod deserializer;
mod format;
mod spelling;
mod text;
mod tree;
mod values;

pub(crate) use check::check;
pub(crate) use deserializer::Located;
pub(crate) use format::{Cell, Cursor, Dots, Expect, Pins, Rms, SetupKeys, Status, Step, Vector};
pub(crate) use spelling::{Spelled, Spelling};
pub(crate) use text::{parse, read, schema, write};
pub(crate) use values::{Band, Blink, Contrast, DotRow, Duration, Nibble, Register, Share, Tolerance};
