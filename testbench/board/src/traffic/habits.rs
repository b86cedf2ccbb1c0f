//! How usual a byte is, by the counts in `habits.txt`.

use std::sync::LazyLock;

/// No sample shows everything. So each kind has this much more than its counts,
const UNSEEN: f32 = 0.5;
/// and each column has so many more counts, shared as the kinds are over all columns.
const BORROWED: f32 = 24.0;

/// A whole write: its byte, with RS as the ninth bit. The default stands for whatever came before the traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct BusByte(pub(crate) u16);

/// A row of the table.
struct ByteKind {
    /// How many bytes it has, and the column that holds after one.
    size: f32,
    column: usize,
    /// The chance of each of them, by column.
    chances: Vec<f32>,
}

struct Habits {
    kinds: Vec<ByteKind>,
    /// By byte.
    kind_of: Vec<usize>,
}

static HABITS: LazyLock<Habits> = LazyLock::new(|| Habits::of(include_str!("habits.txt")));

impl Habits {
    fn of(table: &str) -> Self {
        let lines = table.lines().filter(|line| !line.starts_with('#'));
        let mut rows: Vec<Vec<&str>> = lines.map(|row| row.split_whitespace().collect()).collect();
        let titles = rows.remove(0).split_off(3);
        let hex = |digits: &str| u16::from_str_radix(digits, 16).expect("a byte is in hexadecimal");
        let has = |range: &str, byte: BusByte| (hex(&range[..3])..=hex(&range[range.len() - 3..])).contains(&byte.0);
        let row_of = |byte| rows.iter().position(|row| row[1].split(',').any(|range| has(range, byte)));
        let kind_of: Vec<usize> = BusByte::all().map(|byte| row_of(byte).expect("every byte has a kind")).collect();

        let count = |row: &[&str], column: usize| row[3 + column].parse::<f32>().expect("a count");
        let in_row = |row: &[&str]| (0..titles.len()).map(|column| count(row, column)).sum::<f32>() + UNSEEN;
        let in_column =
            Vec::from_iter((0..titles.len()).map(|column| rows.iter().map(|row| count(row, column)).sum::<f32>()));
        let total: f32 = rows.iter().map(|row| in_row(row)).sum();
        let kinds = rows.iter().enumerate().map(|(kind, row)| {
            let (size, borrowed) =
                (kind_of.iter().filter(|&&own| own == kind).count() as f32, BORROWED * in_row(row) / total);
            let chance = |column: usize| (count(row, column) + borrowed) / (in_column[column] + BORROWED) / size;
            let column = titles.iter().position(|&title| title == row[2]).expect("the column has a title");
            ByteKind { size, column, chances: (0..titles.len()).map(chance).collect() }
        });
        Self { kinds: kinds.collect(), kind_of }
    }
}

impl BusByte {
    pub(crate) const COUNT: usize = 512;
    pub(crate) const RS: u16 = 0x100;

    pub(crate) fn new(rs: bool, byte: u8) -> Self {
        Self(u16::from(rs) << 8 | u16::from(byte))
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u16).map(Self)
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    /// The next code up.
    pub(crate) fn next(self) -> Self {
        Self((self.0 + 1) % Self::COUNT as u16)
    }

    /// Whether data goes to CGRAM after it. `None` if it leaves that as it was.
    pub(crate) fn selects_cgram(self) -> Option<bool> {
        matches!(self.0, 0x01..=0x03 | 0x40..=0xFF).then_some(self.0 >> 6 == 1)
    }

    fn kind(self) -> &'static ByteKind {
        &HABITS.kinds[HABITS.kind_of[self.index()]]
    }

    /// Its column in the table, which it shares with the bytes of its sort.
    pub(crate) fn column(self) -> usize {
        self.kind().column
    }

    /// From a usual host.
    pub(crate) fn chance_after(self, before: Self) -> f32 {
        self.kind().chances[before.column()]
    }

    pub(crate) fn chance_among_kind_of(self, other: Self) -> f32 {
        if std::ptr::eq(self.kind(), other.kind()) { self.kind().size.recip() } else { 0.0 }
    }

    /// How much likelier a host makes it than nine random lines would, in bits.
    pub(crate) fn bits_after(self, before: Self) -> f32 {
        (self.chance_after(before) * Self::COUNT as f32).log2()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_shared_among_the_bytes_of_its_kind() {
        let habits = Habits::of("# remark\nkind bytes column a b\nx 001,003-004 b 5.5 0\ny 000-1FF a 2.5 3");
        assert_eq!(habits.kind_of[..6], [1, 0, 1, 0, 0, 1]);
        let ByteKind { size, column, chances } = &habits.kinds[0];
        assert_eq!((*size, *column), (3.0, 1));
        // Over both columns the kinds are even, so each borrows 12.
        assert_eq!(chances, &[17.5 / 32.0 / 3.0, 12.0 / 27.0 / 3.0]);
    }

    #[test]
    fn the_chances_of_all_bytes_come_to_one() {
        let (before, nine) = (BusByte(0x080), BusByte(0x139));
        let by_habit: f32 = BusByte::all().map(|byte| byte.bits_after(before).exp2() / 512.0).sum();
        assert!((by_habit - 1.0).abs() < 1e-4, "{by_habit}");
        assert_eq!([0x130, 0x13A].map(|byte| BusByte(byte).chance_among_kind_of(nine)), [0.1, 0.0]);
    }

    #[test]
    fn an_address_selects_its_ram_and_clear_and_home_select_ddram() {
        let selected =
            [0x00, 0x01, 0x03, 0x04, 0x3F, 0x40, 0x7F, 0x80, 0xFF, 0x140].map(|byte| BusByte(byte).selects_cgram());
        let [cgram, ddram] = [Some(true), Some(false)];
        assert_eq!(selected, [None, ddram, ddram, None, None, cgram, cgram, ddram, ddram, None]);
    }

    #[test]
    fn no_letter_is_likelier_than_another() {
        let after_t = |letter: u8| BusByte::new(true, letter).chance_after(BusByte::new(true, b't'));
        assert!((b'a'..=b'z').all(|letter| after_t(letter) == after_t(b'h')));
    }
}
