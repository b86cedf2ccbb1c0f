//! One way of taking some strobes: the rules that it breaks, and how usual its bytes are.

use super::habits::BusByte;
use super::hookup::Pulse;
use super::phase::NibblePhase;
use comseg_model::Picoseconds;
use std::cmp::Ordering;

/// Half of what a typical chip takes, which even the fastest oscillator cannot meet: for Clear and Home, and for the rest.
const TOO_SOON: [Picoseconds; 2] = [Picoseconds::us(760), Picoseconds::us(18)];
/// A host waits between bytes. A wait within one that is this many times the wait before it is out of place.
const LONG_PAUSE: u64 = 8;
/// So is one that is long enough to be seen, whatever came before.
const A_REST: Picoseconds = Picoseconds::ms(20);
/// In bits. Hosts do send an odd byte now and then, so none counts for more than its eight lines.
const ODDEST_BYTE: f32 = -8.0;
/// Pairs that are a start-up's lone nibbles, between which hosts do wait.
const LONE_NIBBLES: [u8; 3] = [0x33, 0x32, 0x22];

/// What the host takes a strobe for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    /// What its function sets say, as the chip does.
    AsSet,
    Bytes,
    Nibbles,
}

/// What some strobes come to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    /// Bytes that do not arrive whole: split by RS or R/W, or sent in the other width than the chip's.
    pub(crate) broken_bytes: u32,
    /// Writes that no chip would be ready for.
    pub(crate) hasty_writes: u32,
    /// What is legal and seldom meant, as the rules' warnings have it.
    pub(crate) warnings: u32,
    /// How much likelier the bytes are from a host than from random levels. A byte counts only the first time.
    pub(crate) bits: f32,
    pub(crate) reads: u32,
    pub(crate) writes: u32,
    pub(crate) different_writes: u32,
    /// A function set came before any text, and the display was switched on.
    pub(crate) is_started: bool,
    pub(crate) has_text: bool,
    /// The last function set had N low.
    pub(crate) is_one_line: bool,
    /// Over four lines, data went into a chip in 8-bit mode.
    pub(crate) has_half_bytes: bool,
    /// A pair of nibbles that is no start-up's put it back in that mode.
    pub(crate) leaves_four_bits: bool,
}

impl Reading {
    pub(crate) fn of(pulses: &[Pulse], is_wide: bool, width: Width, phase: NibblePhase) -> Self {
        let mut chip = Listener { is_wide, is_eight_bit: phase == NibblePhase::Whole, ..Listener::default() };
        let (mut first_nibble, mut last_at) = (None::<(Pulse, Picoseconds)>, None);
        for &pulse in pulses.iter().skip(usize::from(phase == NibblePhase::LowNibble)) {
            let wait = last_at.replace(pulse.at).map_or(Picoseconds(u64::MAX), |last| pulse.at - last);
            match first_nibble.take() {
                _ if chip.is_eight_bit && pulse.is_stray => {}
                // Many start-ups work only because the chip is too busy to take the nibble after a lone one.
                None if chip.has_taken_lone && !pulse.rw && wait < chip.needs => chip.reading.hasty_writes += 1,
                _ if chip.is_eight_bit => chip.take(pulse, wait, width),
                // The host is in step with itself, so the later nibble opens a byte.
                Some((first, _)) if (first.rs, first.rw) != (pulse.rs, pulse.rw) => {
                    chip.reading.broken_bytes += 1;
                    first_nibble = Some((pulse, wait));
                }
                None => first_nibble = Some((pulse, wait)),
                Some((first, wait_before)) => chip.take_pair([first, pulse], [wait_before, wait], width),
            }
        }
        chip.reading.hasty_writes += u32::from(first_nibble.is_some_and(|(last, wait)| !last.rw && wait < chip.needs));
        let warnings = chip.reading.warnings + u32::from(chip.hides_text) + u32::from(chip.has_read_stale);
        Self { warnings, is_started: chip.has_function_set && chip.has_been_on, ..chip.reading }
    }

    /// Of `phases`, the first that reads best.
    pub(crate) fn best(pulses: &[Pulse], is_wide: bool, width: Width, phases: &[NibblePhase]) -> (NibblePhase, Self) {
        let readings = phases.iter().map(|&phase| (phase, Self::of(pulses, is_wide, width, phase)));
        readings.min_by(|a, b| a.1.rank(&b.1)).expect("there is a phase")
    }

    pub(crate) fn errors(&self) -> u32 {
        self.broken_bytes + self.hasty_writes
    }

    /// It has text, and breaks no rule.
    pub(crate) fn is_faultless(&self) -> bool {
        self.has_text && self.errors() + self.warnings == 0
    }

    /// The better is the lesser: it has fewer errors, or else fewer warnings. How usual it is only breaks a tie.
    pub(crate) fn rank(&self, other: &Self) -> Ordering {
        (self.errors(), self.warnings).cmp(&(other.errors(), other.warnings)).then(other.bits.total_cmp(&self.bits))
    }
}

/// As much of a chip as the rules need. It is never busy.
#[derive(Default)]
struct Listener {
    reading: Reading,
    is_wide: bool,
    is_eight_bit: bool,
    is_in_cgram: bool,
    is_off: bool,
    has_function_set: bool,
    has_been_on: bool,
    has_read_stale: bool,
    /// The last write was one nibble, to a chip in 8-bit mode.
    has_taken_lone: bool,
    /// Text was written while the display was off, and it has not come on since.
    hides_text: bool,
    last_write: Option<BusByte>,
    /// What the last transfer leaves the chip needing.
    needs: Picoseconds,
    /// A bit for each byte.
    written: [u64; BusByte::COUNT / 64],
}

impl Listener {
    fn take_pair(&mut self, [first, second]: [Pulse; 2], [wait_before, pause]: [Picoseconds; 2], width: Width) {
        // A host that has chosen four lines leaves the others alone.
        if self.is_wide && !first.rw && (first.db ^ second.db) & 0x0F != 0 {
            return self.reading.broken_bytes += 1;
        }
        let db = first.db & 0xF0 | second.db >> 4;
        let is_start_up = !first.rs && LONE_NIBBLES.contains(&db);
        self.reading.warnings += u32::from((pause / LONG_PAUSE > wait_before || pause >= A_REST) && !is_start_up);
        self.take(Pulse { db, ..second }, wait_before, width);
    }

    fn take(&mut self, pulse: Pulse, wait: Picoseconds, width: Width) {
        let needs = std::mem::take(&mut self.needs);
        if pulse.rw {
            self.reading.reads += 1;
            // Data is read from an address that has just been set.
            let is_stale = self.last_write.is_none_or(|last| !(0x40..BusByte::RS).contains(&last.0));
            return self.has_read_stale |= pulse.rs && is_stale;
        }
        self.reading.writes += 1;
        self.reading.hasty_writes += u32::from(wait < needs);
        let is_lone = self.is_eight_bit && !self.is_wide;
        self.has_taken_lone = is_lone;
        if is_lone && pulse.rs {
            self.reading.has_half_bytes = true;
            return self.reading.broken_bytes += 1;
        }
        let byte = BusByte::new(pulse.rs, if is_lone { pulse.db & 0xF0 } else { pulse.db });
        self.needs = TOO_SOON[usize::from(!(0x01..=0x03).contains(&byte.0))];
        self.weigh(byte, is_lone);
        self.obey(byte, width);
    }

    fn weigh(&mut self, byte: BusByte, is_lone: bool) {
        let before = self.last_write.replace(byte).unwrap_or_default();
        let (word, bit) = (&mut self.written[byte.index() / 64], 1 << (byte.index() % 64));
        if std::mem::replace(word, *word | bit) & bit != 0 {
            return;
        }
        let is_seldom_meant = match byte.0 {
            0x32 | 0x33 => self.is_wide,
            0x20..=0x3F => false,
            0x00 | 0xA8..=0xBF | 0xE8..=0xFF => true,
            0x120.. => self.is_in_cgram,
            _ => is_lone,
        };
        self.reading.warnings += u32::from(is_seldom_meant);
        self.reading.different_writes += 1;
        // Half a byte is too little to weigh.
        self.reading.bits += if is_lone { 0.0 } else { byte.bits_after(before).max(ODDEST_BYTE) };
    }

    fn obey(&mut self, byte: BusByte, width: Width) {
        self.is_in_cgram = byte.selects_cgram().unwrap_or(self.is_in_cgram);
        match byte.0 {
            0x08..=0x0B => self.is_off = true,
            0x0C..=0x0F => (self.is_off, self.hides_text, self.has_been_on) = (false, false, true),
            0x20..=0x3F => {
                self.has_function_set |= !self.reading.has_text;
                self.reading.leaves_four_bits |=
                    width == Width::AsSet && !self.is_wide && !self.is_eight_bit && byte.0 >= 0x34;
                self.reading.is_one_line = byte.0 & 0x08 == 0;
                self.is_eight_bit = if width == Width::AsSet { byte.0 & 0x10 != 0 } else { self.is_eight_bit };
            }
            BusByte::RS.. if !self.is_in_cgram => (self.reading.has_text, self.hides_text) = (true, self.is_off),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    /// Above RS, in a transfer.
    const READ: u16 = 0x200;
    const DATA_READ: u16 = READ | BusByte::RS;
    const A: u16 = 0x141;

    fn pulse(at_us: u64, transfer: u16) -> Pulse {
        let (rs, rw) = (transfer & BusByte::RS != 0, transfer & READ != 0);
        Pulse { at: Picoseconds::us(at_us), rs, rw, db: transfer as u8, is_stray: false }
    }

    fn unhurried(strobes: &[u16]) -> Vec<Pulse> {
        (1..).zip(strobes).map(|(number, &strobe)| pulse(2000 * number, strobe)).collect()
    }

    fn of_bytes(bytes: &[u16]) -> Reading {
        Reading::of(&unhurried(bytes), true, Width::AsSet, NibblePhase::Whole)
    }

    fn of_nibbles(strobes: &[u16], width: Width, phase: NibblePhase) -> Reading {
        Reading::of(&unhurried(strobes), false, width, phase)
    }

    #[rstest]
    #[case::a_start_up_and_text(&[0x38, 0x0C, 0x01, 0x06, 0xA7, 0xC0, 0xE7, A], 0)]
    #[case::no_instruction(&[0x00], 1)]
    #[case::addresses_past_each_line(&[0xA8, 0xBF, 0xE8, 0xFF], 4)]
    #[case::the_same_twice(&[0xA8, 0x80, 0xA8, 0xA8], 1)]
    #[case::nibbles_taken_for_bytes(&[0x33, 0x32], 2)]
    #[case::a_glyph(&[0x40, 0x11F], 0)]
    #[case::text_in_cgram(&[0x40, 0x120], 1)]
    #[case::text_after_home(&[0x40, 0x02, A], 0)]
    #[case::text_after_an_address(&[0x40, 0x80, A], 0)]
    #[case::text_that_stays_hidden(&[0x08, A], 1)]
    #[case::text_that_is_then_shown(&[0x08, A, 0x0C], 0)]
    #[case::a_glyph_while_off(&[0x08, 0x40, 0x11F], 0)]
    #[case::a_poll(&[READ], 0)]
    #[case::a_read_from_an_address(&[0x40, DATA_READ, 0x80, DATA_READ], 0)]
    #[case::a_read_from_nowhere(&[DATA_READ], 1)]
    #[case::reads_after_a_write(&[A, DATA_READ, DATA_READ, 0x80, DATA_READ], 1)]
    #[case::one_of_each(&[0x00, 0x08, A, DATA_READ], 3)]
    fn what_is_seldom_meant_is_a_warning(#[case] bytes: &[u16], #[case] warnings: u32) {
        assert_eq!((of_bytes(bytes).warnings, of_bytes(bytes).errors()), (warnings, 0));
    }

    #[rstest]
    #[case::clear(0x01, 760)]
    #[case::home(0x03, 760)]
    #[case::entry_mode(0x04, 18)]
    #[case::data(0x101, 18)]
    fn a_write_within_half_the_typical_time_is_hasty(#[case] first: u16, #[case] least_us: u64) {
        let hasty = |wait: u64| {
            Reading::of(&[pulse(900, first), pulse(900 + wait, A)], true, Width::AsSet, NibblePhase::Whole).errors()
        };
        assert_eq!([least_us - 1, least_us].map(hasty), [1, 0]);
    }

    #[rstest]
    #[case::whole(&[0x140, 0x110], false, 0)]
    #[case::by_rs(&[0x040, 0x110, 0x040, 0x110], false, 3)]
    #[case::once_for_a_lost_nibble(&[0x040, 0x140, 0x110, 0x080, 0x000], false, 1)]
    #[case::by_rw(&[0x040, READ | 0x10], false, 1)]
    #[case::low_lines_that_rest(&[0x14F, 0x11F], true, 0)]
    #[case::low_lines_that_move(&[0x141, 0x113], true, 1)]
    #[case::low_lines_in_a_read(&[READ | 0x41, READ | 0x13], true, 0)]
    #[case::low_lines_that_are_not_wired(&[0x141, 0x113], false, 0)]
    fn a_byte_is_broken_where_its_nibbles_differ(#[case] strobes: &[u16], #[case] is_wide: bool, #[case] broken: u32) {
        assert_eq!(
            Reading::of(&unhurried(strobes), is_wide, Width::AsSet, NibblePhase::HighNibble).broken_bytes,
            broken
        );
    }

    #[rstest]
    #[case::eight_times_the_wait(800, [0x140, 0x110], 0)]
    #[case::longer(801, [0x140, 0x110], 1)]
    #[case::between_lone_nibbles(801, [0x30, 0x20], 0)]
    #[case::data_is_never_lone(801, [0x130, 0x120], 1)]
    #[case::nor_are_most_instructions(801, [0x00, 0xC0], 1)]
    fn a_pause_within_a_byte_is_a_warning(#[case] pause: u64, #[case] byte: [u16; 2], #[case] warnings: u32) {
        let pulses = [pulse(10, 0x80), pulse(20, 0x00), pulse(120, byte[0]), pulse(120 + pause, byte[1])];
        assert_eq!(Reading::of(&pulses, false, Width::AsSet, NibblePhase::HighNibble).warnings, warnings);
    }

    #[test]
    fn each_byte_is_weighed_once_by_the_one_before_it() {
        let reading = of_bytes(&[0x80, READ, A, A, READ, 0x80, READ, 0x1C1]);
        let bits = |before: u16, byte: u16| BusByte(byte).bits_after(BusByte(before)).max(-8.0);
        assert_eq!(reading.bits, bits(0x00, 0x80) + bits(0x80, A) + bits(0x80, 0x1C1));
        assert_eq!((reading.reads, reading.writes, reading.different_writes), (3, 5, 3));
    }

    #[rstest]
    #[case(&[0x38, 0x0C], true, false)]
    #[case(&[0x38, A, 0x30, 0x0F], true, true)]
    #[case(&[0x38, 0x08], false, false)]
    #[case(&[0x0C], false, false)]
    #[case(&[A, 0x38, 0x0C], false, false)]
    fn a_start_up_is_a_function_set_before_any_text_and_the_display_on(
        #[case] bytes: &[u16],
        #[case] is_started: bool,
        #[case] is_one_line: bool,
    ) {
        assert_eq!((of_bytes(bytes).is_started, of_bytes(bytes).is_one_line), (is_started, is_one_line));
    }

    #[test]
    fn on_four_lines_a_chip_in_8_bit_mode_gets_half_bytes() {
        let reading = of_nibbles(&[0x3F, 0x8F, 0x14F, 0x11F], Width::AsSet, NibblePhase::Whole);
        assert_eq!((reading.has_half_bytes, reading.broken_bytes, reading.warnings), (true, 2, 1));
        assert_eq!((reading.bits, reading.has_text), (0.0, false));
    }

    #[rstest]
    #[case::a_function_set_with_dl(&[0x30, 0x40], Width::AsSet, true)]
    #[case::lone_nibbles(&[0x30, 0x30, 0x30], Width::AsSet, false)]
    #[case::one_that_is_overruled(&[0x30, 0x80], Width::Nibbles, false)]
    fn a_pair_may_put_the_chip_back_in_8_bit_mode(#[case] strobes: &[u16], #[case] width: Width, #[case] leaves: bool) {
        assert_eq!(of_nibbles(strobes, width, NibblePhase::HighNibble).leaves_four_bits, leaves);
        assert!(!of_bytes(&[0x38]).leaves_four_bits);
    }

    #[test]
    fn a_stray_fall_is_no_write() {
        let pulses = [Pulse { is_stray: true, ..pulse(1, A) }, pulse(2, 0x38)];
        assert_eq!(Reading::of(&pulses, true, Width::AsSet, NibblePhase::Whole).writes, 1);
    }

    #[test]
    fn errors_rank_before_warnings_and_those_before_habit() {
        let reading = |broken_bytes, hasty_writes, warnings, bits| Reading {
            broken_bytes,
            hasty_writes,
            warnings,
            bits,
            ..Reading::default()
        };
        let best_first = [
            reading(0, 0, 0, 1.0),
            reading(0, 0, 0, 0.0),
            reading(0, 0, 5, 50.0),
            reading(1, 0, 0, 99.0),
            reading(1, 1, 0, 99.0),
        ];
        assert!(best_first.is_sorted_by(|a, b| a.rank(b).is_lt()));
    }

    #[rstest]
    #[case::too_soon(17, 0, 1)]
    #[case::in_time(18, 0, 0)]
    #[case::a_read(17, READ, 0)]
    fn a_write_straight_after_a_lone_nibble_is_lost(#[case] wait: u64, #[case] kind: u16, #[case] lost: u32) {
        let pulses = [pulse(100, 0x20), pulse(100 + wait, kind | 0x80)];
        assert_eq!(Reading::of(&pulses, false, Width::AsSet, NibblePhase::Whole).hasty_writes, lost);
    }
}
