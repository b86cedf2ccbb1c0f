//! Which expected values rest on an assumption, so that each is left out by itself.

use comseg_board::circuit::{Backend, Board};
use comseg_board::rules::Rule;
use comseg_board::screen::Place;
use comseg_board::setup::Rig;
use comseg_board::wires::Enables;
use comseg_checker::{Assumption, Checker, ReadDoubts};
use comseg_model::{Module, Picoseconds};
use std::cell::{Ref, RefCell};
use std::fmt::Display;
use std::rc::Rc;

/// Once one of these is broken, the datasheet promises nothing. The checker follows busy times and nibbles itself.
const PIN_RULES: [Rule; 9] = [
    Rule::ECycle,
    Rule::EWidth,
    Rule::AddressSetup,
    Rule::AddressHold,
    Rule::DataSetup,
    Rule::DataHold,
    Rule::ReadDelay,
    Rule::BusContention,
    Rule::ResetWidth,
];
/// S6A0079, Table 5.
const ICONS_IN_A_BYTE: u8 = 5;
/// A long `repeat` would otherwise list one value many times over.
const MOST_LISTED: usize = 100;

/// What a design is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standard {
    /// Every expected value.
    #[default]
    Vector,
    /// The model's assumptions too, but not the phase of its clocks.
    Assumptions,
    Datasheet,
}

#[derive(Default)]
pub(crate) struct Doubts {
    pub(crate) standard: Standard,
    /// One for each controller, or none.
    pub(crate) checkers: Vec<Rc<RefCell<Checker>>>,
    /// The line of the step that is running.
    pub(crate) line: usize,
    pin_rules_broken: u64,
    pub(crate) not_judged: Vec<String>,
}

impl Doubts {
    pub(crate) fn new(standard: Standard, checkers: Vec<Rc<RefCell<Checker>>>) -> Self {
        Self { standard, checkers, ..Self::default() }
    }

    pub(crate) fn is_lenient(&self) -> bool {
        self.standard != Standard::Vector
    }

    fn counts(&self, assumption: &Assumption) -> bool {
        self.standard == Standard::Datasheet || (self.is_lenient() && assumption.depends_on_phase())
    }

    fn selected(&self, enables: Enables) -> impl Iterator<Item = Ref<'_, Checker>> {
        enables.controllers().filter_map(|controller| Some(self.checkers.get(controller)?.borrow()))
    }

    /// The first of `reasons` that counts, of any of these controllers.
    pub(crate) fn first<const N: usize>(
        &self,
        enables: Enables,
        reasons: impl Fn(&Checker) -> [Option<Assumption>; N],
    ) -> Option<Assumption> {
        self.selected(enables).flat_map(|checker| reasons(&checker)).flatten().find(|reason| self.counts(reason))
    }

    /// Whether `what` is to be compared. If there is a doubt, it is listed instead.
    pub(crate) fn judges(&mut self, what: impl Display, doubt: Option<Assumption>) -> bool {
        let Some(assumption) = doubt.filter(|doubt| self.counts(doubt)) else { return true };
        self.leave_out(format_args!("{what} rests on an assumption: {assumption}"));
        false
    }

    /// Lists what the running step does not judge.
    pub(crate) fn leave_out(&mut self, what: impl Display) {
        let entry = format!("line {}: {what}", self.line);
        if self.not_judged.len() < MOST_LISTED && !self.not_judged.contains(&entry) {
            self.not_judged.push(entry);
        }
    }

    pub(crate) fn last_read(&self, enables: Enables) -> ReadDoubts {
        ReadDoubts {
            flag: self.first(enables, |checker| [checker.last_read().flag]),
            value: self.first(enables, |checker| [checker.last_read().value]),
            has_open_bit: self.standard == Standard::Datasheet
                && self.selected(enables).any(|checker| checker.last_read().has_open_bit),
        }
    }

    /// Tells the checkers if the step that `began` then broke a rule of the pins.
    pub(crate) fn follow_rules<D: Backend + ?Sized>(&mut self, board: &Board<D>, began: Picoseconds) {
        let broken = board
            .findings
            .violations
            .iter()
            .filter(|violation| PIN_RULES.contains(&violation.rule))
            .map(|violation| violation.count)
            .sum();
        if std::mem::replace(&mut self.pin_rules_broken, broken) != broken {
            self.checkers
                .iter()
                .for_each(|checker| checker.borrow_mut().host_broke_a_rule(began - board.rig.timing.e_cycle));
        }
    }

    /// The latest of a time that each checker gives, where the design is allowed all of it.
    pub(crate) fn allowed_until(&self, time: fn(&Checker) -> Picoseconds) -> Picoseconds {
        self.checkers
            .iter()
            .filter(|_| self.is_lenient())
            .map(|checker| time(&checker.borrow()))
            .max()
            .unwrap_or_default()
    }

    /// Why the dots of a cell are not fixed, if they are not.
    pub(crate) fn about_cell(&self, module: &Module, (row, column): Place) -> Option<Assumption> {
        let (site, height) = (module.site(row, column), module.duty.cell_height());
        let enables = Enables::only(site.controller);
        // In a font that the glass is not made for, the blink's block cannot be told from a glyph.
        let blink = |checker: &Checker| {
            let fits = checker.geometry().is_ok_and(|geometry| geometry.duty.cell_height() == height);
            [(!fits && checker.blinks() != Ok(false) && checker.is_display_on() != Ok(false))
                .then_some(Assumption::Blink)]
        };
        let of_row =
            |row: u8| self.first(enables, |checker| [checker.doubt_about(site.band * height + row, site.cell)]);
        (0..height).find_map(of_row).or_else(|| self.first(enables, blink))
    }

    /// The cells whose dots are not fixed, with the reason.
    pub(crate) fn cells(&self, module: &Module) -> Vec<(Place, Assumption)> {
        let places = (0..module.rows).flat_map(|row| (0..module.columns).map(move |column| (row, column)));
        places
            .filter(|_| self.is_lenient())
            .filter_map(|place| Some((place, self.about_cell(module, place)?)))
            .collect()
    }

    /// Icons are numbered from 1, along the last common.
    pub(crate) fn about_icon(&self, rig: &Rig, icon: u8) -> Option<Assumption> {
        self.first(Enables::FIRST, |checker| [checker.doubt_about(rig.chip().coms - 1, (icon - 1) / ICONS_IN_A_BYTE)])
    }

    /// Why the commons may not scan as the model's do.
    pub(crate) fn about_scan(&self, controller: usize) -> Option<Assumption> {
        self.first(Enables::only(controller), |checker| {
            let display = checker.is_display_on();
            [display.err(), (display == Ok(false)).then_some(Assumption::DisplayOff), checker.geometry().err()]
        })
    }

    /// Why dots may change while they are measured.
    pub(crate) fn about_blink(&self, controller: usize) -> Option<Assumption> {
        self.first(Enables::only(controller), |checker| [(checker.blinks() != Ok(false)).then_some(Assumption::Blink)])
    }
}
