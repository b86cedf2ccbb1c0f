//! One controller with its own oscillator.

use super::backend::Backend;
use crate::setup::Rig;
use crate::wrap_device;
use comseg_model::{BusPins, Device, Edges, Oscillator, Picoseconds};

/// As a [`Device`] it counts the edges that a measurement takes, so the board's time can follow.
pub struct Lane<D: ?Sized> {
    /// When its edges come.
    pub oscillator: Oscillator,
    edges: Edges,
    next_edge: Picoseconds,
    /// The controller, with its extension drivers.
    pub device: Box<D>,
}

impl<D: Backend + ?Sized> Lane<D> {
    /// At power-on.
    pub fn new(device: Box<D>, oscillator: Oscillator) -> Self {
        Self { oscillator, edges: Edges(0), next_edge: oscillator.time_of(Edges(1)), device }
    }

    /// The time of the last edge taken.
    pub fn time(&self) -> Picoseconds {
        self.oscillator.time_of(self.edges)
    }

    /// Takes every edge up to `now`, one at that very instant included.
    #[inline]
    pub fn catch_up(&mut self, now: Picoseconds) {
        if now >= self.next_edge {
            self.advance(self.oscillator.edges_by(now) - self.edges);
        }
    }

    /// The oscillator runs as `rig` has it from `now`.
    pub(super) fn retune(&mut self, now: Picoseconds, rig: &Rig) {
        self.catch_up(now);
        self.oscillator = self.oscillator.retuned(now, rig.fosc);
        self.device.retune(now, self.oscillator, rig);
        self.count(Edges(0));
    }

    #[inline]
    fn count(&mut self, edges: Edges) {
        self.edges += edges;
        self.next_edge = self.oscillator.time_of(self.edges + Edges(1));
    }
}

impl<D: Clone> Clone for Lane<D> {
    fn clone(&self) -> Self {
        Self { device: self.device.clone(), ..*self }
    }
}

impl<D: Backend + ?Sized> Device for Lane<D> {
    fn set_bus(&mut self, pins: BusPins) {
        self.device.set_bus_at(self.time(), pins);
    }

    wrap_device!();

    #[inline]
    fn advance(&mut self, edges: Edges) {
        self.device.advance(edges);
        self.count(edges);
    }

    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        let taken = self.device.advance_to_change(limit);
        self.count(taken);
        taken
    }
}
