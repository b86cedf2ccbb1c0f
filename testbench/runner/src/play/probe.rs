//! Samples one controller's pins during a window of time.

use comseg_board::circuit::{Backend, Halt};
use comseg_board::setup::Rig;
use comseg_board::wrap_device;
use comseg_model::{BusPins, Device, Edges, Oscillator, Picoseconds};
use comseg_waveforms::{Outputs, Sample};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProbeDetail {
    /// Every oscillator edge, which CLK1, CLK2 and D need.
    Edges,
    /// Only where a level or M may change, which is far quicker over a long window.
    Levels,
}

pub struct Probe<'a> {
    pub controller: usize,
    pub window: Range<Picoseconds>,
    pub detail: ProbeDetail,
    pub sink: &'a mut dyn FnMut(&Sample),
}

pub(crate) struct Probed<'a> {
    device: Box<dyn Backend + 'a>,
    probe: Probe<'a>,
    oscillator: Oscillator,
    edges: Edges,
    bus: BusPins,
    has_opened: bool,
}

impl<'a> Probed<'a> {
    pub(crate) fn new(device: Box<dyn Backend + 'a>, probe: Probe<'a>, oscillator: Oscillator) -> Self {
        Self { device, probe, oscillator, edges: Edges(0), bus: BusPins::default(), has_opened: false }
    }

    fn sample(&mut self, at: Picoseconds) {
        if (self.probe.window.start..=self.probe.window.end).contains(&at) {
            (self.probe.sink)(&Sample {
                at,
                bus: self.bus,
                outputs: Outputs::of(&*self.device),
                twin: self.device.twin(),
            });
        }
    }

    /// The first sample shows the pins as the window opens, between events.
    fn open(&mut self) {
        if !std::mem::replace(&mut self.has_opened, true) {
            self.sample(self.probe.window.start);
        }
    }

    fn take(&mut self, limit: Edges, stops_at_change: bool) -> Edges {
        let Range { start, end } = self.probe.window;
        let to_start = self.oscillator.edges_by(start) - self.edges;
        let is_inside = to_start == Edges(0) && (!self.has_opened || self.edges < self.oscillator.edges_by(end));
        let limit = if to_start > Edges(0) { limit.min(to_start) } else { limit };
        if is_inside {
            self.open();
        }
        let taken = match self.probe.detail {
            ProbeDetail::Edges if is_inside => self.device.advance_to_change(Edges(1)),
            _ if is_inside || stops_at_change => self.device.advance_to_change(limit),
            _ => {
                self.device.advance(limit);
                limit
            }
        };
        self.edges += taken;
        if is_inside {
            self.sample(self.oscillator.time_of(self.edges));
        }
        taken
    }
}

impl Device for Probed<'_> {
    fn set_bus(&mut self, pins: BusPins) {
        self.set_bus_at(self.oscillator.time_of(self.edges), pins);
    }

    wrap_device!();

    fn advance(&mut self, mut edges: Edges) {
        while edges > Edges(0) {
            edges = edges - self.take(edges, false);
        }
    }

    fn advance_to_change(&mut self, limit: Edges) -> Edges {
        self.take(limit, true)
    }
}

impl Backend for Probed<'_> {
    fn retune(&mut self, at: Picoseconds, oscillator: Oscillator, rig: &Rig) {
        self.oscillator = oscillator;
        self.device.retune(at, oscillator, rig);
    }

    fn power_on_again(&mut self, at: Picoseconds, rig: &Rig) {
        self.device.power_on_again(at, rig);
        self.sample(at);
    }

    fn set_bus_at(&mut self, at: Picoseconds, pins: BusPins) {
        if at > self.probe.window.start {
            self.open();
        }
        self.has_opened |= at == self.probe.window.start;
        self.bus = pins;
        self.device.set_bus_at(at, pins);
        self.sample(at);
    }

    fn halt(&self) -> Option<&Halt> {
        self.device.halt()
    }

    fn twin(&self) -> Option<Outputs> {
        self.device.twin()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::play::stopped::Stopped;
    use comseg_board::setup::Choices;
    use comseg_model::{Chipset, Hertz};
    use rstest::rstest;

    /// At 500 kHz edge n comes at n µs, and a line starts at 1, 401, 801 and so on.
    fn sampled(detail: ProbeDetail, window: Range<u64>, play: impl FnOnce(&mut Probed<'_>)) -> Vec<(u64, bool)> {
        let (rig, mut samples) = (Choices::default().resolve().unwrap(), Vec::new());
        let mut sink = |sample: &Sample| samples.push((sample.at.0 / 1000, sample.bus.e));
        let window = Picoseconds::ns(window.start)..Picoseconds::ns(window.end);
        let probe = Probe { controller: 0, window, detail, sink: &mut sink };
        let device = Box::new(Chipset::new(rig.variant, rig.module));
        play(&mut Probed::new(device, probe, Oscillator::new(Hertz::khz(500), 0)));
        samples
    }

    #[rstest]
    #[case(ProbeDetail::Levels, 500_500..1_300_000, &[500_500, 801_000, 1_201_000])]
    #[case(ProbeDetail::Edges, 10_500..13_000, &[10_500, 11_000, 12_000, 13_000])]
    #[case(ProbeDetail::Edges, 10_000..11_500, &[10_000, 11_000])]
    #[case(ProbeDetail::Edges, 10_200..10_700, &[10_200])]
    fn a_window_has_its_opening_and_each_change(
        #[case] detail: ProbeDetail,
        #[case] window: Range<u64>,
        #[case] times: &[u64],
    ) {
        let samples = sampled(detail, window, |probed| probed.advance(Edges(3000)));
        assert_eq!(samples.iter().map(|&(at, _)| at).collect::<Vec<_>>(), times);
    }

    #[rstest]
    #[case(100, &[(200, true), (700, false)])]
    #[case(200, &[(200, true), (700, false)])]
    #[case(300, &[(200, false), (300, true), (700, false)])]
    fn the_bus_is_sampled_as_it_changes(#[case] rise: u64, #[case] wanted: &[(u64, bool)]) {
        let samples = sampled(ProbeDetail::Edges, 200..800, |probed| {
            for (at, e) in [(rise, true), (700, false), (900, true)] {
                let mut pins = BusPins::default();
                pins.e = e;
                probed.set_bus_at(Picoseconds::ns(at), pins);
            }
        });
        assert_eq!(samples, wanted);
    }

    #[test]
    fn outside_its_window_it_still_stops_at_a_change() {
        sampled(ProbeDetail::Edges, 900_000..900_500, |probed| {
            probed.step();
            assert_eq!(probed.advance_to_change(Edges(5000)), Edges(400));
            probed.advance(Edges(800));
            assert_eq!((probed.advance_to_change(Edges(5000)), probed.drive().com_outer), (Edges(400), 1 << 4));
        });
    }

    #[test]
    fn the_bus_is_dated_by_the_last_edge_where_no_time_is_given() {
        let samples = sampled(ProbeDetail::Levels, 4000..6000, |probed| {
            let mut pins = BusPins::default();
            pins.e = true;
            probed.advance(Edges(4));
            probed.set_bus(pins);
        });
        assert_eq!(samples, [(4000, true)]);
    }

    #[test]
    fn a_halt_and_a_twin_show_through() {
        let (rig, halt) = (Choices::default().resolve().unwrap(), Halt { edges: Edges(7), message: "differs".into() });
        let device = Box::new(Stopped::new(&rig, Some(halt.clone())));
        let (twin, window) = (device.twin(), Picoseconds::ZERO..Picoseconds::ms(1));
        let probe = Probe { controller: 0, window, detail: ProbeDetail::Levels, sink: &mut |_| {} };
        let probed = Probed::new(device, probe, rig.oscillator(0));
        assert_eq!((probed.halt(), probed.twin()), (Some(&halt), twin));
    }
}
