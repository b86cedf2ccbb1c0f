//! The HD44780U's status shows the old address until 1.5 clocks after a data transfer's busy time
//! has ended (tADD, datasheet p.25).

use crate::units::{Address, Clocks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LateAddress {
    old: Address,
    /// Rising edges since busy ended.
    age: Clocks,
}

impl LateAddress {
    pub(crate) fn new(old: Address) -> Self {
        Self { old, age: Clocks(0) }
    }

    /// None, once it is over.
    pub(crate) fn after(self, clocks: Clocks) -> Option<Self> {
        Some(Self { age: self.age + clocks, ..self }).filter(|late| late.age < Clocks(2))
    }

    /// The old address, if the status still shows it.
    pub(crate) fn shown(self, oscillator_is_high: bool) -> Option<Address> {
        (self.age == Clocks(0) || oscillator_is_high).then_some(self.old)
    }
}
