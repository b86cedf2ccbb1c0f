//! Measures the oscillator that a design divides from its system clock, by the length of a line.

use super::needs::{fitted_setup, longest_reset};
use comseg_board::circuit::{Backend, Board, OutputChange};
use comseg_board::host::{Host, initialise};
use comseg_board::setup::{Bus, Choices, HostTiming, Rig};
use comseg_checker::{Geometry, longest_latency};
use comseg_input::Result;
use comseg_model::{Device, Hertz, Picoseconds, Variant};
use comseg_simulator::controller::Profile;

/// With waits that are long enough for any oscillator in the chip's range.
pub(super) fn patient_rig(variant: Variant, profile: &Profile) -> Result<Rig> {
    let setup = Choices {
        chip: Some(variant.chip),
        waveform: Some(variant.waveform),
        rom: Some(variant.rom),
        bus: Some(Bus::EightBit),
        host_timing: Some(HostTiming::Slow),
        ..Choices::default()
    };
    let setup = fitted_setup(profile, setup);
    let slowest = *variant.chip.clock_range(setup.resolve()?.vdd).start();
    Ok(Choices { fosc: Some(slowest), ..setup }.resolve()?)
}

/// When each common was selected.
fn selections(changes: Vec<OutputChange>) -> Vec<Picoseconds> {
    let selection = |change| match change {
        OutputChange::Levels(at, drive) if drive.com_outer.is_power_of_two() => Some((at, drive.com_outer)),
        _ => None,
    };
    let mut selections = Vec::from_iter(changes.into_iter().filter_map(selection));
    selections.dedup_by_key(|(_, common)| *common);
    selections.into_iter().map(|(at, _)| at).collect()
}

/// `None` if the commons do not scan. `device` is at power-on.
pub(super) fn measure(rig: Rig, device: Box<dyn Backend>) -> Option<Hertz> {
    let mut board = Board::new(rig, [device]);
    board.wait_until(longest_reset(&rig));
    initialise(Host::default(), &mut board);
    board.wait_clocked(board.rig.clock * longest_latency(rig.chip()).0);
    let geometry = Geometry::of(rig.chip(), rig.module.n, false);
    let starts = board.measure(0, |lane| {
        lane.device.take_changes();
        lane.advance(geometry.frame_clocks().edges());
        selections(lane.device.take_changes().unwrap_or_default())
    });
    let mut lines = Vec::from_iter(starts.windows(2).map(|pair| pair[1] - pair[0]));
    // The median, so that a line of the wrong length is a failure of its own.
    lines.sort();
    let hertz = geometry.line_clocks().0 as f64 / lines.get(lines.len() / 2)?.seconds();
    // The start-up may have changed the oscillator.
    let after_reset = f64::from(rig.fosc_after_reset.0) / f64::from(board.rig.fosc.0);
    Some(Hertz((hertz * after_reset).round() as u32))
}
