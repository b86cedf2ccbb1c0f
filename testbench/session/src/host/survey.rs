//! Finds which of a host's pins are the display's lines.

use super::options::{HostOptions, SLICE};
use super::recording::{PinRecording, Playback};
use crate::lines::{Settled, settle};
use comseg_board::buffer::Sampler;
use comseg_board::setup::Bus;
use comseg_capture::{Channel, Role, Tap};
use comseg_input::{Result, Unusable};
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
    let (mut channels, mut still) = (program.channels(), Vec::new());
    let mut miss = loop {
        let miss = match survey_among(&channels, program, options)? {
            Ok(found) => return Ok(found),
            Err(miss) => miss,
        };
        // A board's top has more pins than can be watched at once, so those that stood still make room for others.
        let Some(recording) =
            miss.recording.as_ref().filter(|recording| recording.taps.len() == Role::PROBES && map.is_empty())
        else {
            break miss;
        };
        let before = channels.len();
        channels.retain(|channel| !recording.stood_still(channel));
        if channels.len() == before {
            break miss;
        }
        still.push(recording.taps.clone());
    };
    if let Some(settled) = peripheral().filter(|_| miss.uses_i2c) {
        return Ok((settled, None));
    }
    if let Some(recording) = miss.recording {
        still.iter().chain([&recording.taps]).try_for_each(|taps| program.check(taps))?;
        let lead = miss.halt.unwrap_or(format!(
            "in {} the host's pins show no traffic for a display; if it starts later, give --for",
            options.duration
        ));
        let told = [lead, recording.activity(&channels)].into_iter().chain(program.notes(&[]));
        miss.error.message = Vec::from_iter(told.chain([miss.error.message.clone()])).join("\n");
    }
    Err(miss.error)
}

/// The display's lines are not among some channels.
struct Miss {
    error: Unusable,
    /// What the pins did, if the traffic is why.
    recording: Option<PinRecording>,
    uses_i2c: bool,
    halt: Option<String>,
}

fn survey_among(
    channels: &[Channel],
    program: &dyn Program,
    options: &HostOptions,
) -> Result<std::result::Result<(Settled, Option<Playback>), Miss>> {
    let HostOptions { setup, map, address, .. } = options;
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
    Ok(match settle(channels, &program.requests(map)?, setup, address.is_some(), &mut sample) {
        Ok(settled) => {
            let begun = last.and_then(|(recording, live)| recording.play(&settled.mapping.taps, Some(live?)));
            Ok((settled, begun))
        }
        Err(error) => {
            let recording =
                last.map(|(recording, _)| recording).filter(|_| error.message.starts_with("found no channel"));
            Err(Miss { error, recording, uses_i2c, halt })
        }
    })
}
