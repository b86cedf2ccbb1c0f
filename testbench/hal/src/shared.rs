//! The board that a display's pins, bus and delays all act on.

use comseg_board::circuit::Board;
use comseg_model::{Chipset, Picoseconds};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) struct State {
    pub(crate) board: Board<Chipset>,
    pub(crate) pin_cost: Picoseconds,
}

#[derive(Clone)]
pub(crate) struct Shared(Arc<Mutex<State>>);

impl Shared {
    pub(crate) fn new(state: State) -> Self {
        Self(Arc::new(Mutex::new(state)))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
