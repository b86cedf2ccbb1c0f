//! What can be wrong with one line or two, and what that does to a byte.

use crate::traffic::BusByte;

/// Lines are numbered as a [`BusByte`]'s bits are.
pub(crate) const RS_LINE: u8 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineFault {
    Stuck {
        line: u8,
        is_high: bool,
    },
    /// Where the host sets them apart, both are high or both are low.
    Bridged {
        lines: [u8; 2],
        is_high: bool,
    },
}

pub(crate) fn line_name(line: u8) -> String {
    if line == RS_LINE { "RS".into() } else { format!("D{line}") }
}

impl LineFault {
    pub(crate) fn all(is_wide: bool) -> impl Iterator<Item = Self> {
        let first = if is_wide { 0 } else { 4 };
        [false, true].into_iter().flat_map(move |is_high| {
            let pairs = (first..RS_LINE).flat_map(|a| (a + 1..RS_LINE).map(move |b| [a, b]));
            let stuck = (first..=RS_LINE).map(move |line| Self::Stuck { line, is_high });
            stuck.chain(pairs.map(move |lines| Self::Bridged { lines, is_high }))
        })
    }

    /// What arrives of `meant`. On four lines, each carries a bit of both nibbles.
    #[inline]
    pub(crate) fn spoil(self, meant: BusByte, is_wide: bool) -> BusByte {
        let bits_of = |line: u8| -> u16 { if is_wide || line == RS_LINE { 1 << line } else { 0x11 << (line - 4) } };
        let (bits, is_high) = match self {
            Self::Stuck { line, is_high } => (bits_of(line), is_high),
            Self::Bridged { lines: [a, b], is_high } => {
                let apart = (meant.0 ^ meant.0 >> (b - a)) & bits_of(a);
                (apart | apart << (b - a), is_high)
            }
        };
        BusByte(if is_high { meant.0 | bits } else { meant.0 & !bits })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use LineFault::{Bridged, Stuck};
    use rstest::rstest;

    #[test]
    fn any_line_may_stick_and_any_two_data_lines_may_touch() {
        assert_eq!([false, true].map(|is_wide| LineFault::all(is_wide).count()), [(5 + 6) * 2, (9 + 28) * 2]);
        assert_eq!([0, 7, 8].map(line_name), ["D0", "D7", "RS"]);
    }

    #[rstest]
    #[case::once_on_eight_lines(Stuck { line: 5, is_high: false }, true, 0x163, 0x143)]
    #[case::twice_on_four(Stuck { line: 5, is_high: false }, false, 0x163, 0x141)]
    #[case::high(Stuck { line: 4, is_high: true }, false, 0x021, 0x031)]
    #[case::rs_for_the_whole_byte(Stuck { line: 8, is_high: true }, false, 0x041, 0x141)]
    #[case::the_high_one_wins(Bridged { lines: [1, 2], is_high: true }, true, 0x004, 0x006)]
    #[case::the_low_one_wins(Bridged { lines: [1, 3], is_high: false }, true, 0x106, 0x104)]
    #[case::lines_that_agree(Bridged { lines: [1, 2], is_high: false }, true, 0x006, 0x006)]
    #[case::in_each_nibble_alone(Bridged { lines: [6, 7], is_high: false }, false, 0x14C, 0x10C)]
    fn a_fault_changes_the_bits_of_its_lines(
        #[case] fault: LineFault,
        #[case] is_wide: bool,
        #[case] meant: u16,
        #[case] arrives: u16,
    ) {
        assert_eq!(fault.spoil(BusByte(meant), is_wide), BusByte(arrives));
    }
}
