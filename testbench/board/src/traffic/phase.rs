//! Where in a byte some traffic begins.

/// What the first strobe is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NibblePhase {
    /// A whole byte, to a chip in 8-bit mode.
    Whole,
    /// The first half of one.
    HighNibble,
    /// The second half.
    LowNibble,
}
