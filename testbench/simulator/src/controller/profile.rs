//! What sets a user's controller apart from a whole chip on the bench's oscillator.

use crate::hdl::Simulator;
use comseg_input::names;
use comseg_model::{Edges, Hertz};
use std::fmt;

/// A synchronous reset is given four clocks.
const RESET_EDGES: u64 = 8;
/// Roughly how many clocks Verilator takes while Icarus or GHDL takes one.
const EVENT_DRIVEN_SLOWNESS: u64 = 50;

/// What a core may lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Reads,
    EightBitBus,
    FourBitBus,
    TallFont,
    /// COM, SEG and the lines to the extension drivers.
    Glass,
    /// Without it a design relies on start values, as on an FPGA.
    Reset,
}

impl Feature {
    pub const ALL: [Self; 6] =
        [Self::Reads, Self::EightBitBus, Self::FourBitBus, Self::TallFont, Self::Glass, Self::Reset];

    /// Its name, the others that it goes by in `--bus` and among the requirements, and its words in a sentence.
    fn spellings(self) -> (&'static str, &'static [&'static str], &'static str) {
        match self {
            Self::Reads => ("reads", &[], "reads"),
            Self::EightBitBus => ("8-bit-bus", &["8bit", "eight-bit-bus"], "8-bit bus"),
            Self::FourBitBus => ("4-bit-bus", &["4bit", "four-bit-bus"], "4-bit bus"),
            Self::TallFont => ("5x11-font", &["5x11", "tall-font"], "5x11 font"),
            Self::Glass => ("glass", &[], "COM and SEG"),
            Self::Reset => ("reset", &[], "reset"),
        }
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let by_other_name = Self::ALL.into_iter().find(|feature| feature.spellings().1.contains(&text));
        by_other_name.map_or_else(|| names::find("feature", text, Self::ALL), Ok)
    }

    /// Why what needs it is left out.
    pub fn lack(self) -> String {
        format!("the design has no {}", self.spellings().2)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.spellings().0)
    }
}

/// A clock from which a design makes its own oscillator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SystemClock {
    pub frequency: Hertz,
    /// The oscillator: the chip's typical one, until it has been measured.
    pub fosc: Hertz,
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub simulator: Simulator,
    pub system_clock: Option<SystemClock>,
    pub lacking: Vec<Feature>,
    /// No port tells when the data lines are driven, so they are taken to be in every read.
    pub hides_output_enable: bool,
    /// What was taken, and what was left out.
    pub notes: Vec<String>,
}

/// The profile of the model, and of our Verilog.
static WHOLE_CHIP: Profile = Profile {
    simulator: Simulator::Verilator,
    system_clock: None,
    lacking: Vec::new(),
    hides_output_enable: false,
    notes: Vec::new(),
};

impl Profile {
    pub fn whole_chip() -> &'static Self {
        &WHOLE_CHIP
    }

    pub fn lacks(&self, feature: Feature) -> bool {
        self.lacking.contains(&feature)
    }

    /// The design's clocks in one of the oscillator, rounded up.
    pub(crate) fn divisor(&self) -> u64 {
        self.system_clock.map_or(1, |clock| clock.frequency.0.div_ceil(clock.fosc.0).into())
    }

    /// Of the design's own clock.
    pub(crate) fn reset_edges(&self) -> Edges {
        Edges(RESET_EDGES * self.divisor())
    }

    /// How many times longer a run takes than in Verilator on the bench's oscillator, roughly.
    pub fn slowness(&self) -> u64 {
        self.divisor() * if self.simulator == Simulator::Verilator { 1 } else { EVENT_DRIVEN_SLOWNESS }
    }
}
