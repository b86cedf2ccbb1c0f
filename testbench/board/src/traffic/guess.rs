//! Works out which lines of a buffer are a parallel bus, by the sense that they make.

use super::hookup::{Fall, Hookup, Pulse};
use super::phase::NibblePhase;
use super::reading::{Reading, Width};
use crate::buffer::TrafficBuffer;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

const STROBES_READ: usize = 160;
/// Of the lines that move with the strobes, so many are tried.
const MOST_COMPANIONS: usize = 12;
/// Shuffles of the lines to climb from: for every line that may be E, and then for the likeliest few.
const CLIMBS: [u64; 2] = [3, 24];
const FINALISTS: usize = 3;

// Readings on different lines have different strobes, and one with none breaks no rule. So here rules are priced in bits.
/// What the eight lines of a byte could have told.
const BROKEN_BYTE: f32 = 8.0;
const WARNING: f32 = BROKEN_BYTE / 2.0;
/// People mostly keep the data lines in order. It settles what the bytes leave open, and is worth less than a broken byte.
const IN_ORDER: f32 = 6.0;
/// A line that is no part of the bus seldom moves between two bytes at all. So each change of RS for a write counts this much, up to so many.
const A_CHANGE_OF_RS: (f32, usize) = (3.0, 24);
/// Closer than four to one, two readings fit equally.
const TOO_CLOSE: f32 = 2.0;
/// Twelve lines can be seated in some 2^26 ways, so random levels may come to that. This is a thousand times as much.
const BEYOND_CHANCE: f32 = 36.0;
/// The four instructions of a start-up, and a character.
const FEWEST_WRITES: u32 = 5;

/// What is known beforehand.
#[derive(Clone, Debug, Default)]
pub struct Clues {
    /// A bit for each line that may be given a part.
    pub free: u64,
    /// The enable.
    pub e: Option<u8>,
    /// Register select.
    pub rs: Option<u8>,
    /// `Some(None)` is known to be tied low.
    pub rw: Option<Option<u8>>,
    /// From DB0.
    pub data: [Option<u8>; 8],
    /// Whether all eight data lines are there.
    pub is_wide: Option<bool>,
}

/// The best reading.
pub struct Guess {
    /// Its lines.
    pub hookup: Hookup,
    /// Other lines that fit as well, and give other bytes.
    pub rival: Option<Hookup>,
}

#[derive(Clone, Copy)]
struct ScoredHookup {
    hookup: Hookup,
    reading: Reading,
    bits: f32,
}

impl ScoredHookup {
    fn of(hookup: Hookup, falls: &[Fall]) -> Self {
        let pulses: Vec<Pulse> = falls.iter().map(|&fall| hookup.pulse(fall)).collect();
        let lines: Vec<u8> = hookup.data.iter().flatten().copied().collect();
        let is_in_order = lines.is_sorted() || lines.iter().rev().is_sorted();
        let width = if hookup.is_wide() { Width::Bytes } else { Width::AsSet };
        let candidate = |&phase: &NibblePhase| {
            let reading = Reading::of(&pulses, hookup.is_wide(), width, phase);
            let fines = BROKEN_BYTE * reading.broken_bytes as f32 + WARNING * reading.warnings as f32;
            Self { hookup, reading, bits: reading.bits - fines + if is_in_order { IN_ORDER } else { 0.0 } }
        };
        let candidates = NibblePhase::in_mid_run(hookup.is_wide()).iter().map(candidate);
        let best = candidates.max_by(|a, b| a.bits.total_cmp(&b.bits)).expect("there is a phase");
        // On eight lines a data line would gain by this too. It chooses among readings that are sound without it.
        let changes =
            pulses.windows(2).filter(|pair| pair[0].rs != pair[1].rs && !pair[1].rw).take(A_CHANGE_OF_RS.1).count();
        let counts =
            !hookup.is_wide() && (best.is_convincing() || (best.reading.is_started && best.reading.errors() == 0));
        Self { bits: best.bits + if counts { A_CHANGE_OF_RS.0 * changes as f32 } else { 0.0 }, ..best }
    }

    /// Among a design's other signals there are always some that spell a few likely bytes, at the pace of its clock.
    fn is_convincing(&self) -> bool {
        let Reading { is_started, hasty_writes, writes, different_writes, .. } = self.reading;
        let is_paced = hasty_writes * 2 <= writes;
        let is_beyond_chance = self.bits >= BEYOND_CHANCE;
        let has_sense = if is_started {
            is_beyond_chance || (is_paced && self.bits > IN_ORDER)
        } else {
            is_beyond_chance && is_paced
        };
        has_sense && different_writes >= FEWEST_WRITES
    }
}

impl Hookup {
    /// How much sense the start of a buffer makes on these lines. Below zero is nonsense.
    pub fn bits(&self, buffer: &TrafficBuffer) -> f32 {
        ScoredHookup::of(*self, &telling_falls(buffer, self.e)).bits
    }
}

/// The first strobes. Where one byte comes over and over, as a poll does, twice is enough.
fn telling_falls(buffer: &TrafficBuffer, e: u8) -> Vec<Fall> {
    let mut falls: Vec<Fall> = Vec::new();
    for fall in buffer.falls(e) {
        falls.push(fall);
        if let Some(last) = falls.last_chunk::<6>()
            && last.windows(3).all(|three| three[0].lines == three[2].lines)
        {
            falls.truncate(falls.len() - 2);
        }
        if falls.len() == STROBES_READ {
            break;
        }
    }
    falls
}

pub(super) fn each(lines: u64) -> impl Iterator<Item = u8> + Clone {
    (0..64).filter(move |line| lines >> line & 1 == 1)
}

/// With one line taken as E, and one width.
struct Search<'a> {
    e: u8,
    falls: Vec<Fall>,
    /// The lines that differ from one strobe to another.
    moving: u64,
    clues: &'a Clues,
    is_wide: bool,
    /// The first fill the parts that are open, in the order R/W, RS, data. `None` ties R/W low.
    seats: Vec<Option<u8>>,
    open_parts: usize,
    /// The best so far and its rival, the best first.
    found: Vec<ScoredHookup>,
}

impl<'a> Search<'a> {
    fn new(buffer: &TrafficBuffer, e: u8, is_wide: bool, clues: &'a Clues) -> Option<Self> {
        let falls = telling_falls(buffer, e);
        let (last, free) = (*falls.get(2..)?.last()?, clues.free & !(1 << e));
        let moving =
            falls.iter().filter(|fall| !fall.is_stray).fold(0, |moving, fall| moving | fall.lines ^ last.lines);
        // A line of the bus changes once for each strobe, or twice if it is let go between them.
        let changes = |line: u8| buffer.toggles(line).take_while(|&at| at <= last.at).count();
        let is_calm = |&line: &u8| changes(line) <= 2 * changes(e);
        let mut seats: Vec<Option<u8>> = each(free & moving).filter(is_calm).take(MOST_COMPANIONS).map(Some).collect();
        let open_data = clues.data[if is_wide { 0 } else { 4 }..].iter().filter(|line| line.is_none()).count();
        let needed = open_data + usize::from(clues.rs.is_none());
        // Short text may leave DB7 and DB6 low throughout. They are likeliest to come just after the other lines.
        let mut low: Vec<u8> = each(free & !moving & !last.lines).filter(|_| is_wide).collect();
        low.sort_by_key(|&line| (changes(line) > 2, Some(Some(line)) < seats.last().copied()));
        seats.extend(low.into_iter().take(2).map(Some));
        let (open_parts, has_enough) = (needed + usize::from(clues.rw.is_none()), seats.len() >= needed);
        seats.splice(..0, clues.rw.is_none().then_some(None));
        has_enough.then_some(Self { e, falls, moving, clues, is_wide, seats, open_parts, found: Vec::new() })
    }

    /// A pin that never moves is not RS, and as R/W it is as good as tied low.
    fn hookup(&self) -> Option<Hookup> {
        let (mut seats, moves) = (self.seats.iter().copied(), |&line: &u8| self.moving >> line & 1 == 1);
        let rw = self.clues.rw.or_else(|| Some(seats.next()?.filter(moves)))?;
        let (rs, mut data) = (self.clues.rs.or_else(|| seats.next()?.filter(moves))?, [None; 8]);
        for line in if self.is_wide { 0..8 } else { 4..8 } {
            data[line] = Some(self.clues.data[line].or_else(|| seats.next()?)?);
        }
        Some(Hookup { e: self.e, rs, rw, data })
    }

    fn score(&mut self) -> f32 {
        let Some(hookup) = self.hookup() else { return f32::NEG_INFINITY };
        let candidate = ScoredHookup::of(hookup, &self.falls);
        if self.found.get(1).is_none_or(|rival| candidate.bits > rival.bits) {
            let strobes = self.falls.iter().filter(|fall| !fall.is_stray);
            let is_alike = |a: &Hookup, b: &Hookup| strobes.clone().all(|&fall| a.pulse(fall) == b.pulse(fall));
            self.found.push(candidate);
            self.found.sort_by(|a, b| b.bits.total_cmp(&a.bits));
            self.found.dedup_by(|worse, better| is_alike(&worse.hookup, &better.hookup));
            self.found.truncate(2);
        }
        candidate.bits
    }

    /// Tries every way of keeping the data lines side by side, and leaves the best seated.
    fn seat_side_by_side(&mut self) {
        let mut lines = self.seats.clone();
        lines.sort_unstable();
        let controls = usize::from(self.clues.rw.is_none()) + usize::from(self.clues.rs.is_none());
        let mut best = (self.score(), self.seats.clone());
        for choice in 0..lines.len().pow(controls as u32) {
            let chosen: Vec<Option<u8>> =
                [choice % lines.len(), choice / lines.len()][..controls].iter().map(|&seat| lines[seat]).collect();
            let mut rest: Vec<Option<u8>> = lines.iter().copied().filter(|line| !chosen.contains(line)).collect();
            for turn in (0..2 * rest.len()).filter(|_| chosen.first() != chosen.get(1) || chosen.is_empty()) {
                if turn == rest.len() {
                    rest.reverse()
                } else {
                    rest.rotate_left(1)
                }
                self.seats = [&chosen[..], &rest].concat();
                let score = self.score();
                if score > best.0 {
                    best = (score, self.seats.clone());
                }
            }
        }
        self.seats = best.1;
    }

    /// From the lines as they are seated and from shuffles of them, swaps two at a time while that makes more sense.
    fn climb(&mut self, starts: u64) {
        for start in 0..starts {
            let (mut best, mut has_risen) = (self.score(), true);
            while std::mem::take(&mut has_risen) {
                let seats = self.seats.len();
                for (a, b) in (0..self.open_parts).flat_map(|a| (a + 1..seats).map(move |b| (a, b))) {
                    self.seats.swap(a, b);
                    match self.score() {
                        score if score > best => (best, has_risen) = (score, true),
                        _ => self.seats.swap(a, b),
                    }
                }
            }
            // This hasher has no random key, so every run shuffles alike.
            self.seats.sort_by_key(|seat| BuildHasherDefault::<DefaultHasher>::new().hash_one((seat, start, starts)));
        }
    }

    fn best(&self) -> f32 {
        self.found.first().map_or(f32::NEG_INFINITY, |best| best.bits)
    }
}

/// `None` if no reading is convincing.
pub fn guess_parallel(buffer: &TrafficBuffer, clues: &Clues) -> Option<Guess> {
    let widths = || [false, true].into_iter().filter(|&is_wide| clues.is_wide.is_none_or(|known| known == is_wide));
    let enables = each(clues.e.map_or(clues.free, |e| 1 << e));
    let mut searches: Vec<Search<'_>> =
        enables.flat_map(|e| widths().filter_map(move |is_wide| Search::new(buffer, e, is_wide, clues))).collect();
    searches.iter_mut().for_each(|search| search.climb(CLIMBS[0]));
    searches.sort_by(|a, b| b.best().total_cmp(&a.best()));
    // The one with the most strobes is the likeliest E, even where a few climbs came to nothing.
    let busiest = searches.iter().map(|search| search.falls.len()).max()?;
    let finalists =
        searches.iter_mut().enumerate().filter(|(rank, search)| *rank == 0 || search.falls.len() == busiest);
    for (_, search) in finalists.take(FINALISTS) {
        search.seat_side_by_side();
        search.climb(CLIMBS[1]);
    }
    let mut found: Vec<ScoredHookup> = searches.into_iter().flat_map(|search| search.found).collect();
    found.sort_by(|a, b| b.bits.total_cmp(&a.bits));
    let best = found.first().filter(|best| best.is_convincing())?;
    let is_rival =
        |other: &&ScoredHookup| other.bits > best.bits - TOO_CLOSE && !best.hookup.agrees_with(&other.hookup, buffer);
    Some(Guess { hookup: best.hookup, rival: found.iter().find(is_rival).map(|rival| rival.hookup) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    const E: u8 = 10;
    const RS: u64 = 1 << 8;
    const WIDE: Hookup = Hookup {
        e: E,
        rs: 8,
        rw: None,
        data: [Some(0), Some(1), Some(2), Some(3), Some(4), Some(5), Some(6), Some(7)],
    };

    /// The other lines stand at each of these levels for one unhurried pulse of line 10.
    fn strobed(levels: impl IntoIterator<Item = u64>) -> TrafficBuffer {
        let mut buffer = TrafficBuffer::default();
        let changes = levels.into_iter().flat_map(|lines| [lines, lines | 1 << E, lines]);
        buffer.changes.extend((0..).map(Picoseconds::ms).zip(changes));
        buffer
    }

    fn greeting() -> impl Iterator<Item = u64> {
        [0x38, 0x0C, 0x01, 0x06, 0xC0].into_iter().chain(b"Hello, world 42".map(|byte| RS | u64::from(byte)))
    }

    #[test]
    fn broken_rules_cost_bits_and_lines_in_order_earn_some() {
        // Two lone nibbles that are no function set, and three of data for a chip in 8-bit mode.
        let (levels, narrow) = ([0x80, 0xC0, RS | 0x40, 0x80, RS | 0x50, 0x80, RS | 0x60, 0x80], Hookup::narrow);
        let price = |hookup: Hookup, levels: &[u64]| {
            let ScoredHookup { reading, bits, .. } =
                ScoredHookup::of(hookup, &telling_falls(&strobed(levels.to_vec()), E));
            let fines = BROKEN_BYTE * reading.broken_bytes as f32 + BROKEN_BYTE / 2.0 * reading.warnings as f32;
            (fines > 0.0, (bits - reading.bits + fines).round())
        };
        let orders = [[4, 5, 6, 7], [7, 6, 5, 4], [5, 4, 6, 7]];
        assert_eq!(
            orders.map(|data| price(narrow(E, 8, None, data), &levels)),
            [(true, IN_ORDER), (true, IN_ORDER), (true, 0.0)]
        );
        assert_eq!(price(WIDE, &[0x00, 0xA8, 0xA9]), (true, IN_ORDER));
    }

    #[rstest]
    #[case::a_start_up(true, IN_ORDER + 0.5, 5, 5, true)]
    #[case::with_no_more_than_order(true, IN_ORDER, 0, 5, false)]
    #[case::in_haste(true, BEYOND_CHANCE - 0.5, 6, 5, false)]
    #[case::in_haste_but_beyond_chance(true, BEYOND_CHANCE, 6, 5, true)]
    #[case::in_mid_run(false, BEYOND_CHANCE, 5, 5, true)]
    #[case::in_mid_run_by_chance(false, BEYOND_CHANCE - 0.5, 0, 5, false)]
    #[case::in_mid_run_in_haste(false, BEYOND_CHANCE, 6, 5, false)]
    #[case::too_few_bytes(true, BEYOND_CHANCE, 0, 4, false)]
    fn a_reading_convinces_by_two_of_a_start_up_its_pace_and_its_bytes(
        #[case] is_started: bool,
        #[case] bits: f32,
        #[case] hasty_writes: u32,
        #[case] different_writes: u32,
        #[case] convinces: bool,
    ) {
        let reading = Reading { is_started, hasty_writes, writes: 10, different_writes, ..Reading::default() };
        assert_eq!(ScoredHookup { hookup: WIDE, reading, bits }.is_convincing(), convinces);
    }

    #[test]
    fn only_the_first_strobes_are_read_and_a_repeated_pair_twice() {
        let polls = [1, 2].into_iter().cycle().take(20).chain([3]);
        assert_eq!(
            Vec::from_iter(telling_falls(&strobed(polls), E).iter().map(|fall| fall.lines as u8)),
            [1, 2, 1, 2, 3]
        );
        assert_eq!(telling_falls(&strobed(0..200), E).len(), STROBES_READ);
    }

    #[test]
    fn the_lines_that_are_seated_move_with_the_strobes_or_rest_low() {
        // Lines 1 to 7 move. Lines 0, 8 and 11 are low at each strobe, and line 12 is high.
        let mut buffer = strobed([0x00, 0xFE, 0x00, 0xFE].map(|lines| lines | 1 << 12));
        buffer.changes.iter_mut().step_by(3).for_each(|(_, lines)| *lines |= 1 << 8);
        let clues = Clues { free: 0b1_1101_1111_1111, rw: Some(None), ..Clues::default() };
        let seats = |is_wide, clues: &Clues| {
            let search = Search::new(&buffer, E, is_wide, clues)?;
            Some((Vec::from_iter(search.seats.into_iter().flatten()), search.open_parts))
        };
        assert_eq!(seats(false, &clues), Some((vec![1, 2, 3, 4, 5, 6, 7], 5)));
        assert_eq!(seats(true, &clues), Some((vec![1, 2, 3, 4, 5, 6, 7, 11, 0], 9)));
        assert_eq!(seats(false, &Clues { free: 0b1_1110, ..clues.clone() }), None);
        let with_rs = Clues { free: 0b1_1110, rs: Some(7), rw: None, ..clues };
        assert_eq!(seats(false, &with_rs), Some((vec![1, 2, 3, 4], 5)));
    }

    #[test]
    fn a_line_that_changes_over_twice_as_often_as_e_is_none_of_the_bus() {
        let is_seated = |glitches: usize| {
            let mut buffer = strobed([0x00, 0x3F, 0x00]);
            let (at, lines) = buffer.changes[0];
            buffer.changes.splice(..0, [(at, lines), (at, lines | 1)].repeat(glitches));
            let clues = Clues { free: 0x3F, ..Clues::default() };
            Search::new(&buffer, E, false, &clues).unwrap().seats.contains(&Some(0))
        };
        // E changes six times, and the line twice by itself.
        assert_eq!([5, 6].map(is_seated), [true, false]);
    }

    #[rstest]
    #[case::rising(false, None)]
    #[case::falling(true, None)]
    #[case::with_rs_known(false, Some(8))]
    fn data_lines_side_by_side_are_found_without_a_climb(#[case] is_reversed: bool, #[case] rs: Option<u8>) {
        let wired = |lines: u64| if is_reversed { lines & RS | u64::from((lines as u8).reverse_bits()) } else { lines };
        let clues = Clues { free: if rs.is_some() { 0xFF } else { 0x1FF }, rs, ..Clues::default() };
        let mut search = Search::new(&strobed(greeting().map(wired)), E, true, &clues).unwrap();
        search.seats.swap(2, 5);
        search.seat_side_by_side();
        let data = std::array::from_fn(|line| Some(if is_reversed { 7 - line as u8 } else { line as u8 }));
        assert_eq!(search.hookup(), Some(Hookup { data, ..WIDE }));
        assert_eq!(search.best(), search.found[0].bits);
    }

    #[test]
    fn one_climb_undoes_a_swap() {
        let clues = Clues { free: 0x1FF, rw: Some(None), ..Clues::default() };
        let mut search = Search::new(&strobed(greeting()), E, true, &clues).unwrap();
        search.seats = [8, 0, 1, 2, 3, 4, 6, 5, 7].map(Some).into();
        search.climb(1);
        assert_eq!(search.found[0].hookup, WIDE);
    }

    #[test]
    fn on_four_lines_each_change_of_rs_adds_to_a_convincing_reading() {
        let nibbles = greeting().map(|byte| if byte == 0x38 { 0x28 } else { byte }).chain([0x80]);
        let buffer = strobed(nibbles.flat_map(|byte| [byte & (RS | 0xF0), byte & RS | (byte & 0x0F) << 4]));
        let scored = ScoredHookup::of(Hookup::narrow(E, 8, None, [4, 5, 6, 7]), &telling_falls(&buffer, E));
        assert_eq!((scored.bits - scored.reading.bits).round(), IN_ORDER + 2.0 * A_CHANGE_OF_RS.0);
    }
}
