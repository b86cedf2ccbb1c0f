//! What every kind of host has in common.

use comseg_capture::{Channel, Mapping, Request, Tap};
use comseg_input::Result;
use comseg_model::Picoseconds;

/// What one side puts on the pins that are followed. Bit n is the pin of the nth tap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HostLevels {
    pub high: u64,
    pub driven: u64,
}

#[derive(Clone, Debug)]
pub enum Stop {
    /// A pin changed.
    Changed,
    /// The host reads its pins, and waits for the answer.
    Looks,
    /// Only time has passed.
    Waited,
    /// It printed this.
    Printed(u8),
    /// It began to use its I2C peripheral.
    UsesI2c,
    /// It came to a proper end.
    Finished,
    /// It crashed, hung or failed an assertion.
    Halted(String),
}

impl Stop {
    pub fn halt(&self) -> Option<&str> {
        if let Self::Halted(message) = self { Some(message) } else { None }
    }
}

#[derive(Clone)]
pub struct HostEvent {
    pub at: Picoseconds,
    pub pins: HostLevels,
    pub stop: Stop,
}

/// A host that runs, from power-on.
pub trait Simulation {
    /// Goes on with `answer` on its pins. One that cannot tell when it looks returns by `until` for a fresh answer.
    fn run(&mut self, until: Picoseconds, answer: HostLevels) -> Result<HostEvent>;

    /// A promise that the display drives its lines only from this long after E rises in a read, until that read ends.
    fn expect_answers_after(&mut self, _read_delay: Picoseconds) {}
}

/// A host that can be run any number of times.
pub trait Program: Sync {
    /// The pins that it can drive.
    fn channels(&self) -> Vec<Channel>;

    /// `address` is the backpack's.
    fn start(&self, taps: &[Tap], address: u8) -> Result<Box<dyn Simulation>>;

    /// Refuses if what these pins do cannot be simulated.
    fn check(&self, _taps: &[Tap]) -> Result<()> {
        Ok(())
    }

    /// Whether a run with these pins is the same whichever lines they are, and whatever answers.
    fn runs_alike_on_any_board(&self, _taps: &[Tap]) -> bool {
        false
    }

    /// Whether it has to be configured before it runs, for a time that the design does not tell.
    fn is_fpga(&self) -> bool {
        false
    }

    /// `--map`, in the names of its channels.
    fn requests(&self, map: &[Request]) -> Result<Vec<Request>> {
        Ok(map.to_vec())
    }

    /// The pins of its I2C peripheral, if it has one.
    fn i2c_pins(&self) -> Option<Mapping> {
        None
    }

    /// Whether it tells when it reads its pins.
    fn tells_looks(&self) -> bool {
        false
    }

    /// The pins to pull low while the lines are unknown, so that a host which polls finds the chip ready.
    fn may_be_data(&self, taps: &[Tap]) -> u64;

    /// From power-on until it runs, unless the user knows better.
    fn boot(&self) -> Picoseconds {
        Picoseconds::ZERO
    }

    /// Whether this data line is let go whenever R/W is high, whatever the host says.
    fn yields_to_reads(&self, _tap: Tap) -> bool {
        false
    }

    /// What the user should know of how it is run.
    fn notes(&self, _taps: &[Tap]) -> Vec<String> {
        Vec::new()
    }
}
