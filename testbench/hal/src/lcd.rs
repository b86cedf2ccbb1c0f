//! The simulated display that a driver's test holds.

use super::delay::Delay;
use super::i2c::I2c;
use super::pin::Pin;
use super::setup::Setup;
use super::shared::{Shared, State};
use super::spi::Spi;
use comseg_board::causes::{Cause, Diagnosis};
use comseg_board::circuit::Board;
use comseg_board::rules::{Policy, Rule, Violation};
use comseg_board::screen::{Screen, photograph};
use comseg_board::setup::SetupError;
use comseg_input::lines::Line;
use comseg_model::{Hertz, Picoseconds};
use comseg_report::summary::last_line;
use comseg_report::{Failure, Origin, Outcome, Report, Verdict};

/// A module that has just been powered on.
///
/// Until a pin drives them, RS, R/W and E are low and the data lines are pulled up.
/// Looking at the display takes no simulated time.
pub struct Lcd(pub(super) Shared);

impl Lcd {
    /// Powers a module on.
    pub fn new(setup: &Setup) -> Result<Self, SetupError> {
        Ok(Self(Shared::new(State { board: Board::with_model(setup.resolve()?), pin_cost: Picoseconds::us(1) })))
    }

    /// How long each pin call takes, to imitate a fast or a slow microcontroller. It starts at 1 µs.
    pub fn set_pin_cost(&self, cost: Picoseconds) {
        self.0.lock().pin_cost = cost;
    }

    /// A push-pull output.
    pub fn pin(&self, line: Line) -> Pin {
        Pin { shared: self.0.clone(), line, open_drain: false, is_set_high: false }
    }

    /// An output that lets a data line go when it is set high, for drivers that read.
    pub fn open_drain_pin(&self, line: Line) -> Pin {
        Pin { open_drain: true, ..self.pin(line) }
    }

    /// The bus to the backpack. Without a backpack no address is acknowledged.
    pub fn i2c(&self) -> I2c {
        I2c(self.0.clone())
    }

    /// The bus to a 74HC595, or to an ST7032's SPI port, whose RS is a [pin](Lcd::pin).
    pub fn spi(&self) -> Spi {
        Spi(self.0.clone())
    }

    /// A delay on simulated time.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    /// The time since power-on.
    pub fn now(&self) -> Picoseconds {
        self.0.lock().board.now
    }

    fn look(&self, find_blinking: bool) -> Screen {
        Screen::read(&mut self.0.lock().board.fork(), find_blinking).expect("the model always scans")
    }

    /// The rows as read from the dots, without trailing spaces. `▒` is a pattern that is not in the ROM.
    pub fn screen(&self) -> Vec<String> {
        self.look(false).rows()
    }

    /// Whether it shows these rows. Dots are compared, so a look-alike of a character passes too.
    pub fn shows(&self, rows: &[String]) -> bool {
        self.look(false).shows_only(rows)
    }

    /// One cell's rows of dots from the top, with bit 4 leftmost as in CGRAM.
    pub fn dots(&self, row: u8, column: u8) -> Vec<u8> {
        let glass = self.look(false).glass;
        (0..glass.module().duty.cell_height()).map(|line| glass.cell(row, column).row(line)).collect()
    }

    /// The row and column of the underlined or blinking cell.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.look(true).cursor()
    }

    /// The estimated contrast ratio between lit and unlit dots: 1 where they look alike. `None` if no dot is lit.
    pub fn contrast(&self) -> Option<f64> {
        photograph(&mut self.0.lock().board.fork()).expect("the model always scans").1.contrast
    }

    /// Whether the backlight is lit. Only a backpack can turn it off.
    pub fn backlight(&self) -> bool {
        self.0.lock().board.backlight()
    }

    /// The errors and warnings so far, in the order of their first occurrence.
    pub fn violations(&self) -> Vec<Violation> {
        self.0.lock().board.final_findings().violations
    }

    /// The same, as a list of rules without repeats.
    pub fn broken_rules(&self) -> Vec<Rule> {
        let findings = self.0.lock().board.final_findings();
        Rule::ALL.iter().copied().filter(|&rule| findings.has(rule)).collect()
    }

    /// Why the screen is blank or wrong, the likeliest first. Empty where nothing seems amiss.
    pub fn causes(&self) -> Vec<Cause> {
        let board = &self.0.lock().board;
        Diagnosis::of(board, &mut board.final_findings()).causes
    }

    /// The last line that `comseg host` would print of this traffic, as in `ok; the host works down to 191 kHz; 22 strobes`.
    pub fn verdict(&self) -> String {
        last_line(&self.report(None))
    }

    pub(super) fn report(&self, failure: Option<Box<Failure>>) -> Report {
        let mut outcome =
            Outcome::of_board(&mut self.0.lock().board, &Policy::default()).expect("the model always scans");
        outcome.failure = failure.or(outcome.failure);
        Report::new("", Origin::Library, Verdict::of(vec![outcome]))
    }

    /// The slowest oscillator at which the driver's fixed waits suffice. `None` if it always polls.
    pub fn min_fosc(&self) -> Option<Hertz> {
        self.0.lock().board.findings.min_fosc()
    }
}
