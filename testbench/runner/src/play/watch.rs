//! Runs a vector again, to record one controller's pins during a window of time.

use super::engine::Engine;
use super::job::Job;
use super::probe::{Probe, ProbeDetail};
use comseg_board::rules::Policy;
use comseg_input::{Result, limits, refuse};
use comseg_model::Picoseconds;
use comseg_waveforms::{Recording, Signal, Trace, TraceFormat};
use std::ops::Range;
use std::path::Path;

fn check_length(Range { start, end }: Range<Picoseconds>, detail: ProbeDetail, clock: Picoseconds) -> Result<()> {
    let (most, what) = match detail {
        ProbeDetail::Edges => (limits::CLOCKS_TRACED, "a trace, or a plot of CLK1, CLK2 or D"),
        ProbeDetail::Levels => (limits::CLOCKS_PLOTTED, "a plot"),
    };
    if end - start > clock * most {
        refuse!("past the limit of {most} clocks for {what}; choose a shorter window");
    }
    Ok(())
}

fn probe(job: &Job<'_>, engine: &Engine, probe: Probe<'_>) -> Result<()> {
    check_length(probe.window.clone(), probe.detail, job.rig.clock)?;
    let end = probe.window.end;
    let mut board = job.play(engine, &Policy::default(), Some(probe))?.board;
    board.wait_until(end);
    // The bus is set again, so that a window without an oscillator edge still gets a sample.
    board.refresh();
    Ok(())
}

pub fn recording(
    job: &Job<'_>,
    engine: &Engine,
    controller: usize,
    window: Range<Picoseconds>,
    signals: &[Signal],
) -> Result<Recording> {
    let needs_edges = signals.iter().any(|signal| matches!(signal, Signal::Clk1 | Signal::Clk2 | Signal::D));
    let detail = if needs_edges { ProbeDetail::Edges } else { ProbeDetail::Levels };
    let mut recording = Recording::new(signals, window.clone(), job.rig.rails());
    probe(job, engine, Probe { controller, window, detail, sink: &mut |sample| recording.add(sample) })?;
    Ok(recording)
}

pub fn trace(
    job: &Job<'_>,
    engine: &Engine,
    controller: usize,
    window: Range<Picoseconds>,
    path: &Path,
    format: TraceFormat,
) -> Result<()> {
    let scopes: &[&str] = match engine {
        Engine::Model => &["model"],
        Engine::Verilator(_) | Engine::EventDriven(_) => &["verilog"],
        Engine::Lockstep(_) => &["model", "verilog"],
    };
    let (mut trace, mut written, end) =
        (Trace::create(path, format, scopes, job.rig.pin_counts(), job.rig.rails())?, Ok(()), window.end);
    let mut sink = |sample: &_| {
        if written.is_ok() {
            written = trace.add(sample);
        }
    };
    probe(job, engine, Probe { controller, window, detail: ProbeDetail::Edges, sink: &mut sink })?;
    Ok(written.and_then(|()| trace.finish(end))?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case(ProbeDetail::Edges, 100_000_000)]
    #[case(ProbeDetail::Levels, 10_000_000_000)]
    fn the_limit_is_on_a_windows_length_wherever_it_starts(#[case] detail: ProbeDetail, #[case] clocks: u64) {
        let (start, clock) = (Picoseconds::ms(5000), Picoseconds::us(4));
        let is_allowed = |clocks: u64| check_length(start..start + clock * clocks, detail, clock).is_ok();
        assert_eq!([clocks, clocks + 1].map(is_allowed), [true, false]);
    }
}
