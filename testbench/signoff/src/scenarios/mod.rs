//! Directed traffic. Each scenario does one kind of thing in every way that a legal host can.

mod bus;
mod extension;
mod glass;
mod instructions;
mod memory;
mod reset;

use crate::script::Script;

/// How often a scenario runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Occasions {
    Once,
    InEachMode,
    /// In each mode on an 8-bit bus, which its steps depend on.
    OnEightBits,
    /// Under each of the conditions of the bus and the clock.
    UnderEachCondition,
    /// Once, on a chip that has the extension table.
    IfExtended,
}

pub(crate) struct Scenario {
    pub(crate) name: &'static str,
    pub(crate) occasions: Occasions,
    pub(crate) write: fn(&mut Script),
}

const fn scenario(name: &'static str, occasions: Occasions, write: fn(&mut Script)) -> Scenario {
    Scenario { name, occasions, write }
}

pub(crate) const SCENARIOS: &[Scenario] = &[
    scenario("a tour of the instructions", Occasions::UnderEachCondition, instructions::tour),
    scenario("every instruction byte", Occasions::InEachMode, instructions::every_byte),
    scenario("every pair of instructions", Occasions::Once, instructions::every_pair),
    scenario("every change of mode", Occasions::Once, instructions::mode_changes),
    scenario("every step of the address counter", Occasions::InEachMode, memory::every_step),
    scenario("every value at every address", Occasions::Once, memory::every_value),
    scenario("what Clear and Home reach", Occasions::InEachMode, memory::clear_and_home),
    scenario("every character", Occasions::InEachMode, glass::every_code),
    scenario("every shift and every place of the cursor", Occasions::InEachMode, glass::every_shift),
    scenario("shifts by writing", Occasions::InEachMode, glass::entry_shifts),
    scenario("traffic that changes no dot", Occasions::InEachMode, glass::storms),
    scenario("the blink", Occasions::InEachMode, glass::blink),
    scenario("a long time at rest", Occasions::Once, glass::rest),
    scenario("the display off", Occasions::InEachMode, glass::off),
    scenario("the state after power-on", Occasions::OnEightBits, reset::use_defaults),
    scenario("a second reset", Occasions::OnEightBits, reset::from_any_state),
    scenario("transfers while busy", Occasions::OnEightBits, bus::while_busy),
    scenario("changes of the bus width", Occasions::OnEightBits, bus::width_changes),
    scenario("very slow strobes", Occasions::OnEightBits, bus::slow_strobes),
    scenario("lines that move while E is low", Occasions::OnEightBits, bus::idle_lines),
    scenario("every byte of the extension table", Occasions::IfExtended, extension::every_byte),
    scenario("the icons", Occasions::IfExtended, extension::icons),
];
