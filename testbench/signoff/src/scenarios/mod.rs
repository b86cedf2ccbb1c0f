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
pub(crate) enum Repeat {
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
    pub(crate) repeat: Repeat,
    pub(crate) write: fn(&mut Script),
}

const fn scenario(name: &'static str, repeat: Repeat, write: fn(&mut Script)) -> Scenario {
    Scenario { name, repeat, write }
}

pub(crate) const SCENARIOS: &[Scenario] = &[
    scenario("a tour of the instructions", Repeat::UnderEachCondition, instructions::tour),
    scenario("every instruction byte", Repeat::InEachMode, instructions::every_byte),
    scenario("every pair of instructions", Repeat::Once, instructions::every_pair),
    scenario("every change of mode", Repeat::Once, instructions::mode_changes),
    scenario("every step of the address counter", Repeat::InEachMode, memory::every_step),
    scenario("every value at every address", Repeat::Once, memory::every_value),
    scenario("what Clear and Home reach", Repeat::InEachMode, memory::clear_and_home),
    scenario("every character", Repeat::InEachMode, glass::every_code),
    scenario("every shift and every place of the cursor", Repeat::InEachMode, glass::every_shift),
    scenario("shifts by writing", Repeat::InEachMode, glass::entry_shifts),
    scenario("traffic that changes no dot", Repeat::InEachMode, glass::storms),
    scenario("the blink", Repeat::InEachMode, glass::blink),
    scenario("a long time at rest", Repeat::Once, glass::rest),
    scenario("the display off", Repeat::InEachMode, glass::off),
    scenario("the state after power-on", Repeat::OnEightBits, reset::use_defaults),
    scenario("a second reset", Repeat::OnEightBits, reset::from_any_state),
    scenario("transfers while busy", Repeat::OnEightBits, bus::while_busy),
    scenario("changes of the bus width", Repeat::OnEightBits, bus::width_changes),
    scenario("very slow strobes", Repeat::OnEightBits, bus::slow_strobes),
    scenario("lines that move while E is low", Repeat::OnEightBits, bus::idle_lines),
    scenario("every byte of the extension table", Repeat::IfExtended, extension::every_byte),
    scenario("the icons", Repeat::IfExtended, extension::icons),
];
