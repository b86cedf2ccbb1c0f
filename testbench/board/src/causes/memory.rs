//! The text that the traffic has left in DDRAM, and what a given glass would show of it.

use crate::circuit::{Backend, Board};
use crate::rules::History;
use crate::screen::charset;
use crate::setup::Rig;
use comseg_model::{Address, Module, Picoseconds, Processor};

const SPACE: u8 = 0x20;

/// A character in one controller's DDRAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct DdramCell {
    pub(super) controller: usize,
    pub(super) address: Address,
    pub(super) code: u8,
}

/// From the rules' own copy of each controller, so that it is the same on every back end.
pub(super) struct Memory<'a> {
    pub(super) rig: &'a Rig,
    pub(super) chips: Vec<Processor>,
    pub(super) histories: Vec<&'a History>,
    /// The user has said what is seen or expected, so something is amiss.
    pub(super) is_in_question: bool,
    /// The rows that are expected, and whether they show.
    pub(super) expected: Option<&'a [String]>,
    pub(super) is_as_expected: Option<bool>,
}

impl<'a> Memory<'a> {
    pub(super) fn of<D: Backend + ?Sized>(board: &'a Board<D>) -> Self {
        let (chips, histories) =
            board.monitors.iter().map(|monitor| (monitor.settled_shadow(), &monitor.history)).unzip();
        let expected = board.observation.expected.as_deref();
        let is_in_question = board.observation.seen.is_some() || expected.is_some();
        let memory = Self { rig: &board.rig, chips, histories, is_in_question, expected, is_as_expected: None };
        Self { is_as_expected: expected.map(|rows| memory.shows(rows)), ..memory }
    }

    pub(super) fn unshifted(&self) -> Self {
        Self {
            chips: self.chips.iter().map(Processor::unshifted).collect(),
            histories: self.histories.clone(),
            ..*self
        }
    }

    /// `None` where the place is not scanned.
    pub(super) fn cell(&self, module: &Module, row: u8, column: u8) -> Option<DdramCell> {
        let site = module.site(row, column);
        let address = self.chips[site.controller].shown_at(site)?;
        Some(DdramCell { controller: site.controller, address, code: self.chips[site.controller].code_at(address) })
    }

    pub(super) fn row(&self, module: &Module, row: u8) -> impl Iterator<Item = DdramCell> {
        (0..module.columns).filter_map(move |column| self.cell(module, row, column))
    }

    /// All but spaces, on that glass with the display on.
    pub(super) fn placed(&self, module: &Module) -> Vec<DdramCell> {
        (0..module.rows).flat_map(|row| self.row(module, row)).filter(|cell| cell.code != SPACE).collect()
    }

    /// The same, on this glass as it is.
    pub(super) fn shown(&self) -> Vec<DdramCell> {
        self.placed(self.rig.module).into_iter().filter(|cell| self.chips[cell.controller].is_display_on()).collect()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.shown().is_empty()
    }

    /// All but spaces that were written to a known address, and that are not on that glass.
    pub(super) fn off(&self, module: &Module) -> Vec<DdramCell> {
        let placed = self.placed(module);
        let cells = self.chips.iter().enumerate().flat_map(|(controller, chip)| {
            let addresses = (0..0x80).map(Address).filter(|&address| chip.resolve(address) == address);
            addresses.map(move |address| DdramCell { controller, address, code: chip.code_at(address) })
        });
        cells.filter(|cell| cell.code != SPACE && self.written(cell).is_some() && !placed.contains(cell)).collect()
    }

    pub(super) fn written(&self, cell: &DdramCell) -> Option<Picoseconds> {
        self.histories[cell.controller].written(cell.address)
    }

    fn character(&self, code: u8) -> char {
        charset::character(self.rig.variant.rom, code).filter(|_| code >= 0x10).unwrap_or(charset::UNKNOWN)
    }

    /// On that glass with the display on.
    pub(super) fn rows(&self, module: &Module) -> Vec<String> {
        let text = |row: u8| {
            let character = |column: u8| self.cell(module, row, column).map_or(' ', |cell| self.character(cell.code));
            (0..module.columns).map(character).collect::<String>().trim_end().to_owned()
        };
        (0..module.rows).map(text).collect()
    }

    /// On this glass as it is.
    pub(super) fn shown_rows(&self) -> Vec<String> {
        let module = self.rig.module;
        let is_on = |row: u8| self.chips[module.site(row, 0).controller].is_display_on();
        (0..).zip(self.rows(module)).map(|(row, text)| if is_on(row) { text } else { String::new() }).collect()
    }

    /// Whether this glass shows just those rows. Characters that look alike are the same.
    pub(super) fn shows(&self, rows: &[String]) -> bool {
        let codes = |rows: &[String], row: usize| -> Vec<Option<u8>> {
            let text = rows.get(row).map_or("", |text| text.trim_end());
            text.chars().map(|character| charset::code(self.rig.variant.rom, character)).collect()
        };
        let shown = self.shown_rows();
        (0..rows.len().max(shown.len())).all(|row| codes(rows, row) == codes(&shown, row))
    }

    /// As words, with a space wherever the addresses skip.
    pub(super) fn spelled(&self, cells: &[DdramCell]) -> String {
        let words = cells.chunk_by(|a, b| a.address.0 + 1 == b.address.0);
        let words: Vec<String> =
            words.map(|word| word.iter().map(|cell| self.character(cell.code)).collect()).collect();
        words.join(" ")
    }
}
