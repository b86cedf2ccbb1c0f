//! Checks that a vector's steps make sense on a rig and stay within the limits, before any runs.

use super::deserializer::Located;
use super::format::{Cursor, Expect, Step, Vector};
use super::spelling::Spelled;
use comseg_board::screen::charset;
use comseg_board::setup::{Bus, Rig};
use comseg_board::wires::Enables;
use comseg_input::{Result, Unusable, limits, names, refuse};
use comseg_model::{Instruction, Picoseconds};
use comseg_waveforms::Signal;

/// An upper estimate of what steps will take.
#[derive(Clone, Copy, Default)]
struct Work {
    steps: u64,
    time: Picoseconds,
}

pub fn check(vector: &Vector, rig: &Rig) -> Result<()> {
    check_all(&vector.steps, rig).map(drop)
}

fn check_all(steps: &[Located<Step>], rig: &Rig) -> Result<Work> {
    check_power(steps)?;
    steps.iter().try_fold(Work::default(), |sum, step| {
        let add = || {
            let work = check_step(&step.value, rig)?;
            let sum = Work { steps: sum.steps.saturating_add(work.steps.max(1)), time: sum.time + work.time };
            if sum.steps > limits::STEPS_RUN {
                refuse!("past the limit of {} steps after `repeat`", limits::STEPS_RUN);
            }
            if sum.time > limits::SIMULATED_TIME {
                return Err(limits::too_long());
            }
            Ok(sum)
        };
        add().map_err(|error| error.at(step.line))
    })
}

/// The supply goes off and on again within one list of steps, and only time passes in between.
fn check_power(steps: &[Located<Step>]) -> Result<()> {
    let mut off_since = None;
    for step in steps {
        off_since = match (&step.value, off_since) {
            (Step::Power(Spelled(false)), _) => Some(step.line),
            (Step::Power(Spelled(true)), Some(_)) => None,
            (Step::Power(_), None) => return Err(Unusable::new("the power is on already").at(step.line)),
            (Step::Wait(_), _) | (_, None) => off_since,
            _ => return Err(Unusable::new("while the power is off a vector can only wait").at(step.line)),
        };
    }
    off_since.map_or(Ok(()), |line| Err(Unusable::new("`power: on` must follow").at(line)))
}

/// Refuses a step that the interface cannot carry.
fn check_interface(step: &Step, rig: &Rig) -> Result<()> {
    let (interface, chip) = (rig.interface(), rig.chip());
    match step {
        Step::I2c(_) | Step::I2cRead(_) if rig.bus != Bus::I2c => refuse!("this step needs `bus: i2c`"),
        Step::Backlight(_) if !rig.bus.is_serial() => refuse!("this step needs `bus: i2c`"),
        Step::Pins(_) | Step::Reset(_) if interface.is_expander() => {
            refuse!("behind a backpack the pins are out of reach; use `i2c`")
        }
        Step::Pins(_) | Step::Nibble(_) | Step::DataNibble(_) | Step::Backlight(_) if interface.is_own_port() => {
            refuse!("the {chip}'s own port takes only whole bytes; use `command` and `data`")
        }
        Step::Read(_) | Step::Status(_) | Step::ReadStrobe(_) if !rig.can_read() => match interface.is_own_port() {
            true => refuse!("the {chip} cannot be read through its own port"),
            false => refuse!("the pin map `{}` ties R/W low, so nothing can be read", rig.pin_map),
        },
        _ => Ok(()),
    }
}

fn check_step(step: &Step, rig: &Rig) -> Result<Work> {
    check_interface(step, rig)?;
    let is_serial = rig.bus.is_serial();
    let (chip, module) = (rig.chip(), rig.module);
    let each =
        rig.busy_time(Instruction::Clear) + if is_serial { rig.i2c_speed.period() * 200 } else { Picoseconds::ZERO };
    // A byte on I2C is hundreds of edges, and a measurement thousands.
    let weight = if is_serial { 10 } else { 1 };
    let transfers = |count: usize| Work { steps: count as u64 * weight, time: each * count as u64 };
    Ok(match step {
        Step::Init => Work { steps: 10 * weight, time: rig.reset_time() + each * 10 },
        Step::Poll => Work { steps: 100 * weight, time: rig.reset_time() },
        Step::Wait(Spelled(duration)) => Work { steps: 1, time: duration.time(rig.clock) },
        Step::Text(text) => {
            let rom = rig.variant.rom;
            if let Some(lacking) = text.chars().find(|&character| charset::code(rom, character).is_none()) {
                refuse!(
                    "ROM {rom} has no character {lacking:?} (U+{:04X}); write a code with `data`, or if you typed another, save the file as UTF-8",
                    u32::from(lacking)
                );
            }
            transfers(text.chars().count())
        }
        Step::Command(bytes) | Step::Data(bytes) | Step::I2c(bytes) => transfers(bytes.len()),
        Step::Read(bytes) => transfers(bytes.len()),
        Step::Pins(pins) if pins.reset.is_none() || chip.reset_width.is_some() => Work::default(),
        Step::Reset(Spelled(duration)) if chip.reset_width.is_some() => {
            Work { steps: 1, time: duration.time(rig.clock) + rig.reset_time() }
        }
        Step::Pins(_) | Step::Reset(_) => refuse!("the {chip} has no RESET pin"),
        Step::Controller(Spelled(enables)) if *enables != Enables::FIRST && module.controllers() < 2 => {
            refuse!("a {module} has only one controller")
        }
        Step::Status(status) if status.address.is_some_and(|address| address.0 > 0x7F) => {
            refuse!("the address counter has seven bits, so it is 0x7F at most")
        }
        Step::Repeat(repeat) => {
            let once = check_all(&repeat.steps, rig)?;
            Work { steps: once.steps.max(1).saturating_mul(repeat.times.0), time: once.time * repeat.times.0 }
        }
        Step::Expect(expect) => {
            check_expect(expect, rig)?;
            Work { steps: 100, time: rig.clock * 20_000 }
        }
        _ => transfers(1),
    })
}

fn check_expect(expect: &Expect, rig: &Rig) -> Result<()> {
    let module = rig.module;
    let is_hollow = expect.rms.is_some_and(|rms| rms.on.is_none() && rms.off.is_none())
        || expect.dots.as_ref().is_some_and(Vec::is_empty)
        || expect.levels.as_ref().is_some_and(|levels| levels.0.is_empty());
    if is_hollow || *expect == (Expect { tolerance: expect.tolerance, ..Expect::default() }) {
        refuse!("an expectation here expects nothing");
    }
    let rows = expect.screen.as_deref().unwrap_or_default();
    if rows.iter().skip(module.rows.into()).any(|row| !row.trim().is_empty()) {
        refuse!("`screen` has {} rows, and a {module} has {}", rows.len(), module.rows);
    }
    if let Some(row) = rows.iter().find(|row| row.trim_end().chars().count() > module.columns.into()) {
        refuse!("the row `{}` is longer than a {module}'s {} columns", names::excerpt(row), module.columns);
    }
    let dots = expect.dots.as_deref().unwrap_or_default();
    let cursor = if let Some(Cursor::At(cell)) = expect.cursor { Some((cell.row, cell.column)) } else { None };
    for (Spelled(row), Spelled(column)) in dots.iter().map(|dots| (dots.row, dots.column)).chain(cursor) {
        if row >= module.rows || column >= module.columns {
            refuse!("a {module} has no cell at row {row}, column {column}; both count from 0");
        }
    }
    let height = module.duty.cell_height();
    if let Some(dots) = dots.iter().find(|dots| dots.pattern.len() != usize::from(height)) {
        refuse!("a cell of a {module} has {height} rows, and this pattern has {}", dots.pattern.len());
    }
    if let Some(Spelled(icon)) = expect.icons.iter().flatten().find(|icon| !(1..=module.icons).contains(&icon.0)) {
        refuse!("there is no icon {icon}: a {module} has {}, numbered from 1", module.icons);
    }
    for (Spelled(pin), levels) in expect.levels.iter().flat_map(|levels| &levels.0) {
        if !matches!(pin, Signal::Com(_) | Signal::Seg(_)) || levels.is_empty() {
            refuse!("`levels` takes comN or segN, each with a list of levels");
        }
        rig.check_has(*pin)?;
    }
    Ok(())
}
