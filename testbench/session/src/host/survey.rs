//! Finds which of a host's pins are the display's lines.

use super::options::{HostOptions, SLICE};
use super::recording::{PinRecording, Playback};
use crate::lines::{Settled, settle};
use comseg_board::buffer::Sampler;
use comseg_board::setup::Bus;
use comseg_capture::Tap;
use comseg_input::Result;
use comseg_model::Picoseconds;
use comseg_simulator::host::{HostLevels, Program, Simulation, Stop};

const CHANGES_TO_GUESS: usize = 1500;

pub fn lines(program: &dyn Program, options: &HostOptions) -> Result<Settled> {
    survey(program, options).map(|(settled, _)| settled)
}

/// As for a capture. Where the traffic must tell, the host is run with no display, and reads that it is never busy.
/// If a display would have made no difference, that run is returned to go on with.
pub(super) fn survey(program: &dyn Program, options: &HostOptions) -> Result<(Settled, Option<Playback>)> {
    let HostOptions { setup, map, address, .. } = options;
    let peripheral = || program.i2c_pins().filter(|_| map.is_empty()).map(|mapping| Settled { mapping, note: None });
    let wants_i2c = setup.demanded_bus() == Some(Bus::I2c) || address.is_some();
    if let Some(settled) = peripheral().filter(|_| wants_i2c) {
        return Ok((settled, None));
    }
    let (mut uses_i2c, mut halt) = (false, None);
    let mut last: Option<(PinRecording, Option<Box<dyn Simulation>>)> = None;
    let mut sample = |taps: &[Tap], length: usize| {
        let (mut simulation, mut sampler, mut at) = (program.start(taps, 0)?, Sampler::default(), Picoseconds::ZERO);
        let answer = HostLevels { high: 0, driven: program.may_be_data(taps) };
        let (mut has_room, mut next_look) = (true, length.min(CHANGES_TO_GUESS));
        let mut recording = PinRecording::of(taps);
        while at < options.duration && has_room {
            let step = simulation.run(options.duration.min(at + SLICE), answer)?;
            recording.take(&step);
            let probes = taps
                .iter()
                .enumerate()
                .fold(0, |probes, (bit, tap)| probes | (step.pins.high >> bit & 1) << tap.role.probe_number());
            (at, has_room) = (step.at, sampler.take(step.at, probes));
            match step.stop {
                Stop::UsesI2c => (uses_i2c, has_room) = (true, false),
                Stop::Finished | Stop::Halted(_) => (halt, has_room) = (step.stop.halt().map(str::to_owned), false),
                // Most of the changes may be a clock's.
                _ if sampler.buffer.length() >= next_look => {
                    (has_room, next_look) = (sampler.drop_clocks(), next_look + 1)
                }
                _ => {}
            }
        }
        // A clock among the pins would slow the rest of the run.
        let can_go_on = program.runs_alike_on_any_board(taps) && sampler.clocks() == 0;
        last = Some((recording, can_go_on.then_some(simulation)));
        Ok(Some(sampler))
    };
    let channels = program.channels();
    let mut error = match settle(&channels, &program.requests(map)?, setup, address.is_some(), &mut sample) {
        Ok(settled) => {
            let begun = last.and_then(|(recording, live)| recording.play(&settled.mapping.taps, Some(live?)));
            return Ok((settled, begun));
        }
        Err(error) => error,
    };
    if let Some(settled) = peripheral().filter(|_| uses_i2c) {
        return Ok((settled, None));
    }
    if let Some((recording, _)) = last.filter(|_| error.message.starts_with("found no channel")) {
        program.check(&recording.taps)?;
        let lead = halt.unwrap_or(format!(
            "in {} the host's pins show no traffic for a display; if it starts later, give --for",
            options.duration
        ));
        let told = [lead, recording.activity(&channels)].into_iter().chain(program.notes(&[]));
        error.message = Vec::from_iter(told.chain([error.message.clone()])).join("\n");
    }
    Err(error)
}
