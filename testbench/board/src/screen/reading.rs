//! Reading the glass: dots from the levels, and text from the dots.

use super::charset;
use crate::circuit::{Backend, Board};
use comseg_model::{Device, Exposure, Glass, Module, Pattern, Rom};
use comseg_waveforms::{Frame, NoScan, settle};

/// A row and a column, both from 0.
pub type Place = (u8, u8);

/// The dots as they are now. Two frames in a row must agree, because a blink edge can tear one.
pub fn glance<D: Backend + ?Sized>(board: &mut Board<D>) -> Result<Glass, NoScan> {
    let steady = |lane: &mut dyn Device| -> Result<Exposure, NoScan> {
        settle(lane)?;
        let mut seen = Frame::record(lane)?.exposure();
        for _ in 0..3 {
            if std::mem::replace(&mut seen, Frame::record(lane)?.exposure()) == seen {
                break;
            }
        }
        Ok(seen)
    };
    let exposures: Result<Vec<Exposure>, NoScan> =
        (0..board.lanes.len()).map(|controller| board.measure(controller, |lane| steady(lane))).collect();
    Ok(Glass::new(board.rig.module, exposures?))
}

#[derive(Clone, Copy, Debug)]
struct GlassCell {
    place: Place,
    /// Of a blinking cell, in the phase that is not solid.
    dots: Pattern,
    blinks: bool,
    underlined: bool,
}

/// A cell that the cursor marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Where.
    pub place: Place,
    /// It turns solid and back.
    pub blinks: bool,
    /// While it is not solid.
    pub has_full_bottom_row: bool,
}

/// The glass as text, with its cursor.
#[derive(Clone, Debug)]
pub struct Screen {
    /// The first glance.
    pub glass: Glass,
    rom: Rom,
    first_rom_code: u8,
    cells: Vec<GlassCell>,
}

impl Screen {
    /// Watches for up to one blink period: while a cell is solid, or all of it to `find_blinking`.
    pub fn read<D: Backend + ?Sized>(board: &mut Board<D>, find_blinking: bool) -> Result<Self, NoScan> {
        let (module, glass) = (board.rig.module, glance(board)?);
        let solid = Pattern::from_rows([Pattern::FULL_ROW; 11]).cropped(module.duty.cell_height());
        let places = (0..module.rows).flat_map(|row| (0..module.columns).map(move |column| (row, column)));
        let mut cells: Vec<GlassCell> = places
            .map(|place| GlassCell { place, dots: glass.cell(place.0, place.1), blinks: false, underlined: false })
            .collect();
        for _ in 0..4 {
            if !find_blinking && cells.iter().all(|cell| cell.dots != solid) {
                break;
            }
            board.now += board.rig.clock * (board.rig.chip().blink_phase.0 / 2);
            let later = glance(board)?;
            for cell in &mut cells {
                let dots = later.cell(cell.place.0, cell.place.1);
                cell.blinks |= (dots == solid) != (cell.dots == solid);
                if cell.dots == solid {
                    cell.dots = dots;
                }
            }
        }
        let mut screen =
            Self { glass, rom: board.rig.variant.rom, first_rom_code: board.rig.chip().cgram_codes, cells: Vec::new() };
        for cell in &mut cells {
            // Many A02 glyphs, and any of the user's own, can fill the cursor's row. Only where
            // the dots alone cannot tell does it matter where the host asked for the cursor.
            let site = module.site(cell.place.0, cell.place.1);
            let must_be_cursor =
                || screen.code_of(cell.dots, false).is_none() && screen.code_of(cell.dots, true).is_some();
            cell.underlined = screen.underline(cell.dots) == cell.dots
                && (must_be_cursor() || board.monitors[site.controller].settled_shadow().underlines(site));
        }
        screen.cells = cells;
        Ok(screen)
    }

    fn underline(&self, dots: Pattern) -> Pattern {
        dots.with(self.glass.module().duty.cell_height() - 1, Pattern::FULL_ROW)
    }

    fn glyph(&self, code: u8, underlined: bool) -> Pattern {
        let glyph = self.rom.pattern(code).cropped(self.glass.module().duty.cell_height());
        if underlined { self.underline(glyph) } else { glyph }
    }

    fn code_of(&self, dots: Pattern, underlined: bool) -> Option<u8> {
        (self.first_rom_code..=u8::MAX)
            .find(|&code| self.glyph(code, underlined) == dots && self.rom.character(code).is_some())
    }

    fn character(&self, cell: &GlassCell) -> char {
        self.code_of(cell.dots, cell.underlined)
            .and_then(|code| charset::character(self.rom, code))
            .unwrap_or(charset::UNKNOWN)
    }

    fn lines(&self) -> impl Iterator<Item = &[GlassCell]> {
        self.cells.chunks(self.glass.module().columns.into())
    }

    /// The text, without trailing spaces.
    pub fn rows(&self) -> Vec<String> {
        let text = |line: &[GlassCell]| line.iter().map(|cell| self.character(cell)).collect::<String>();
        self.lines().map(|line| text(line).trim_end().to_owned()).collect()
    }

    /// Compares dots, not letters, since two characters can look the same.
    pub fn shows(&self, rows: &[String]) -> bool {
        self.shows_where(rows, |_| true)
    }

    /// The same, of the cells that count.
    pub fn shows_where(&self, rows: &[String], counts: impl Fn(Place) -> bool) -> bool {
        let matches = |cell: &GlassCell, wanted: char| match charset::code(self.rom, wanted) {
            _ if !counts(cell.place) => true,
            Some(code) => self.glyph(code, cell.underlined) == cell.dots,
            None => self.character(cell) == wanted,
        };
        self.lines().enumerate().all(|(row, line)| {
            let wanted = rows.get(row).map_or("", String::as_str).chars().chain(std::iter::repeat(' '));
            line.iter().zip(wanted).all(|(cell, wanted)| matches(cell, wanted))
        })
    }

    /// The same, for rows that may not fit the glass, and that it then does not show.
    pub fn shows_only(&self, rows: &[String]) -> bool {
        let module = self.glass.module();
        let fits = |(row, text): (usize, &String)| {
            text.trim_end().chars().count() <= if row < module.rows.into() { module.columns.into() } else { 0 }
        };
        rows.iter().enumerate().all(fits) && self.shows(rows)
    }

    /// The cells that are underlined or blink.
    pub fn marks(&self) -> Vec<Mark> {
        let mark = |cell: &GlassCell| Mark {
            place: cell.place,
            blinks: cell.blinks,
            has_full_bottom_row: self.underline(cell.dots) == cell.dots,
        };
        self.cells.iter().filter(|cell| cell.blinks || cell.underlined).map(mark).collect()
    }

    /// The first of those.
    pub fn cursor(&self) -> Option<Place> {
        self.marks().first().map(|mark| mark.place)
    }
}

/// Rows of text in a frame as wide as the module.
pub fn framed(rows: &[String], module: &Module) -> String {
    let width = usize::from(module.columns);
    let row = |row: u8| format!("│{:width$}│\n", rows.get(usize::from(row)).map_or("", |text| text.trim_end()));
    format!("┌{0}┐\n{1}└{0}┘", "─".repeat(width), (0..module.rows).map(row).collect::<String>())
}
