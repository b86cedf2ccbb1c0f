//! The `expect` step. Everything here is judged from COM and SEG levels.

use super::doubts::{Doubts, Standard};
use crate::vector::{
    Blink, Contrast, Cursor, DotRow, Dots, Duration, Expect, PinLevels, Rms, Spelled, Spelling, Tolerance,
};
use comseg_board::circuit::{Backend, Board};
use comseg_board::screen::{Mark, Place, Screen, framed, glance, photograph};
use comseg_board::setup::Rig;
use comseg_board::wires::Enables;
use comseg_checker::{Assumption, SKEW_CLOCKS};
use comseg_model::{Clocks, Device, Drive, Edges, Glass, Level, Pattern};
use comseg_report::appearance::percent;
use comseg_report::{Checked, Failure};
use comseg_waveforms::{Frame, NoScan, Signal, Voltages, settle, start_with_m_low};
use std::ops::RangeInclusive;

/// `speed` is this run's oscillator over the one that the vector was written for.
pub(crate) fn expect<D: Backend + ?Sized>(
    expect: &Expect,
    board: &mut Board<D>,
    selected: Enables,
    speed: f64,
    doubts: &mut Doubts,
) -> Checked {
    if let Some(Spelled(lit)) = expect.backlight {
        let word = |lit: bool| if lit { "on" } else { "off" };
        Failure::unless(board.backlight() == lit, "the backlight", word(lit), word(board.backlight()))?;
    }
    for controller in selected.controllers() {
        drive(
            &of_the_drive(expect, &board.rig, controller, doubts),
            board,
            controller,
            speed,
            doubts.standard == Standard::Datasheet,
        )?;
    }
    let looks = expect.screen.is_some() || expect.cursor.is_some() || expect.dots.is_some() || expect.icons.is_some();
    if looks && is_scanning(board, doubts) {
        glass(expect, board, doubts)?;
    }
    if let Some(Spelled(wanted)) = expect.contrast {
        let doubt = (0..board.lanes.len()).find_map(|controller| about_voltages(&board.rig, controller, doubts));
        if doubts.judges("the contrast", doubt) {
            contrast(wanted, board)?;
        }
    }
    let Some(Spelled(wanted)) = expect.blink else { return Ok(()) };
    for controller in selected.controllers() {
        let timing = (wanted.0.is_some() && !board.rig.chip().is_blink_published).then_some(Assumption::Blink);
        let doubt = doubts.about_scan(controller).or(timing).or(doubts
            .cells(board.rig.module)
            .iter()
            .map(|&(_, doubt)| doubt)
            .find(|&doubt| doubt != Assumption::Blink));
        if doubts.judges("the blink", doubt) {
            blink(wanted, board, controller, speed)?;
        }
    }
    Ok(())
}

/// Whether there is a picture to compare. No datasheet says that the scan goes on while the display is off.
fn is_scanning<D: Backend + ?Sized>(board: &mut Board<D>, doubts: &mut Doubts) -> bool {
    (0..board.lanes.len()).all(|controller| {
        let doubt = doubts.about_scan(controller).filter(|_| board.measure(controller, |lane| settle(lane)).is_err());
        doubts.judges("the glass", doubt)
    })
}

fn about_voltages(rig: &Rig, controller: usize, doubts: &Doubts) -> Option<Assumption> {
    let of_dots = || doubts.cells(rig.module).first().map(|&(_, doubt)| doubt);
    doubts.about_scan(controller).or(doubts.about_blink(controller)).or_else(of_dots)
}

/// What is expected of the waveforms, without what is in doubt.
fn of_the_drive(expect: &Expect, rig: &Rig, controller: usize, doubts: &mut Doubts) -> Expect {
    let weighs_dots = expect.rms.is_some() || expect.levels.is_some();
    let (scan, blink) = (doubts.about_scan(controller), doubts.about_blink(controller));
    let dots = weighs_dots.then(|| about_voltages(rig, controller, doubts)).flatten();
    let icons = (rig.module.icons > 0).then_some(Assumption::IconWiring);
    let is_judged = |(Spelled(pin), _): &&(Spelled<Signal>, _), doubts: &mut Doubts| {
        doubts.judges(
            format_args!("the waveform of {pin}"),
            if matches!(pin, Signal::Seg(_)) { dots.or(icons) } else { scan },
        )
    };
    Expect {
        frame_rate: expect.frame_rate.filter(|_| doubts.judges("the frame rate", scan)),
        line_clocks: expect.line_clocks.filter(|_| doubts.judges("the length of a line", scan)),
        rms: expect.rms.filter(|_| doubts.judges("the RMS voltage", dots)),
        dc: expect.dc.filter(|_| doubts.judges("the DC", scan.or(blink))),
        levels: expect
            .levels
            .as_ref()
            .map(|levels| PinLevels(levels.0.iter().filter(|pin| is_judged(pin, doubts)).cloned().collect())),
        tolerance: expect.tolerance,
        ..Expect::default()
    }
}

fn glass<D: Backend + ?Sized>(expect: &Expect, board: &mut Board<D>, doubts: &mut Doubts) -> Checked {
    let (module, in_doubt) = (board.rig.module, doubts.cells(board.rig.module));
    let doubt_at = |place: Place| in_doubt.iter().find(|(own, _)| *own == place).map(|&(_, doubt)| doubt);
    let glass = if expect.screen.is_some() || expect.cursor.is_some() {
        let screen = Screen::read(board, expect.cursor.is_some())?;
        if let Some(rows) = &expect.screen {
            if let [((row, column), doubt), others @ ..] = &in_doubt[..] {
                let more = if others.is_empty() { String::new() } else { format!(", with {} more,", others.len()) };
                doubts.judges(format_args!("the cell at row {row}, column {column}{more}"), Some(*doubt));
            }
            let holds = screen.shows_where(rows, |place| doubt_at(place).is_none());
            Failure::unless(holds, "the screen", framed(rows, module), framed(&screen.rows(), module))?;
        }
        let own_cell =
            |wanted: &Cursor| if let Cursor::At(cell) = wanted { doubt_at((cell.row.0, cell.column.0)) } else { None };
        if let Some(wanted) = expect.cursor.filter(|wanted| doubts.judges("the cursor", own_cell(wanted))) {
            let marks = screen.marks().into_iter().filter(|mark| doubts.judges("the cursor", doubt_at(mark.place)));
            cursor(wanted, &marks.collect::<Vec<_>>())?;
        }
        screen.glass
    } else {
        glance(board)?
    };
    for wanted in expect.dots.iter().flatten() {
        let (row, column) = (wanted.row.0, wanted.column.0);
        if doubts.judges(format_args!("the cell at row {row}, column {column}"), doubt_at((row, column))) {
            dots(wanted, &glass)?;
        }
    }
    let Some(wanted) = &expect.icons else { return Ok(()) };
    let judged: Vec<u8> =
        (1..=module.icons).filter(|&icon| doubts.judges("an icon", doubts.about_icon(&board.rig, icon))).collect();
    icons(wanted, &glass, &judged)
}

fn contrast<D: Backend + ?Sized>(Contrast { least, most }: Contrast, board: &mut Board<D>) -> Checked {
    let (_, look) = photograph(board)?;
    let holds = look.contrast.is_some_and(|actual| (least..=most.unwrap_or(f64::INFINITY)).contains(&actual));
    let wanted = most.map_or(format!("at least {least}"), |most| format!("{least} to {most}"));
    let [on, off] = [look.darkness_on, look.darkness_off].map(percent);
    let actual = look.contrast.map_or("none".into(), |actual| format!("{actual:.2}"));
    Failure::unless(
        holds,
        "the contrast",
        wanted,
        format_args!("{actual} (darkness of lit dots: {on}; of unlit dots: {off})"),
    )
}

fn cursor(wanted: Cursor, marks: &[Mark]) -> Checked {
    let cell = if let Cursor::At(cell) = wanted { Some(cell) } else { None };
    let wanted: Vec<Place> = cell.iter().map(|cell| (cell.row.0, cell.column.0)).collect();
    let actual: Vec<Place> = marks.iter().map(|mark| mark.place).collect();
    let words = |places: &[Place]| {
        let each: Vec<String> = places.iter().map(|(row, column)| format!("row {row}, column {column}")).collect();
        if each.is_empty() { "none".into() } else { each.join(" and ") }
    };
    Failure::unless(wanted == actual, "the cursor", words(&wanted), words(&actual))?;
    let Some((cell, mark)) = cell.zip(marks.first()) else { return Ok(()) };
    for (what, wanted, actual) in
        [("the underline", cell.underline, mark.has_full_bottom_row), ("the blink", cell.blinks, mark.blinks)]
    {
        let word = |is_there: bool| if is_there { "on" } else { "off" };
        Failure::unless(wanted.is_none_or(|wanted| wanted.0 == actual), what, word(!actual), word(actual))?;
    }
    Ok(())
}

fn dots(wanted: &Dots, glass: &Glass) -> Checked {
    let (row, column, height) = (wanted.row.0, wanted.column.0, glass.module().duty.cell_height());
    let (wanted, actual) = (Pattern::from_rows(wanted.pattern.iter().map(|row| row.0.0)), glass.cell(row, column));
    let drawn = |cell: Pattern| (0..height).map(|row| DotRow(cell.row(row)).spell() + "\n").collect::<String>();
    Failure::unless(
        wanted == actual,
        format_args!("the cell at row {row}, column {column}"),
        drawn(wanted),
        drawn(actual),
    )
}

fn icons(wanted: &[Spelled<u8>], glass: &Glass, judged: &[u8]) -> Checked {
    let wanted: Vec<u8> = judged.iter().copied().filter(|&icon| wanted.contains(&Spelled(icon))).collect();
    let actual: Vec<u8> = glass.icons().filter(|icon| judged.contains(icon)).collect();
    Failure::unless(wanted == actual, "the set of icons", format_args!("{wanted:?}"), format_args!("{actual:?}"))
}

/// With `allows_skew`, the pins may change a few clocks apart, as the datasheets let them.
fn drive<D: Backend + ?Sized>(
    expect: &Expect,
    board: &mut Board<D>,
    controller: usize,
    speed: f64,
    allows_skew: bool,
) -> Checked {
    let pins = expect.levels.as_ref().map_or(&[][..], |levels| &levels.0);
    let needs_voltages = expect.rms.is_some() || expect.dc.is_some();
    if pins.is_empty() && !needs_voltages && expect.frame_rate.is_none() && expect.line_clocks.is_none() {
        return Ok(());
    }
    let half_lines = pins.iter().map(|(_, levels)| levels.len()).max().unwrap_or(0);
    let (first_two, more) = board.measure(controller, |lane| -> Result<_, NoScan> {
        settle(lane)?;
        start_with_m_low(lane)?;
        let first_two = [Frame::record(lane)?, Frame::record(lane)?];
        let needed = half_lines.div_ceil(2 * first_two[0].slots()).saturating_sub(2);
        Ok((first_two, (0..needed).map(|_| Frame::record(lane)).collect::<Result<Vec<_>, _>>()?))
    })?;
    let tolerance = expect.tolerance.map(|tolerance| tolerance.0);
    let skew = if allows_skew { Clocks(SKEW_CLOCKS).edges() } else { Edges(0) };
    for frame in &first_two {
        if let Some(Spelled(band)) = expect.frame_rate {
            let (low, high) = band.range(tolerance).into_inner();
            let rate = 1.0 / board.lanes[controller].oscillator.duration(frame.length()).seconds();
            check_frame_rate(low * speed..=high * speed, rate)?;
        }
        if let Some(Spelled(clocks)) = expect.line_clocks {
            let (shortest, longest) = frame.line_lengths().into_inner();
            let holds = shortest == longest && longest == Clocks(clocks).edges();
            let actual = spread(shortest.0 as f64 / 2.0..=longest.0 as f64 / 2.0);
            Failure::unless(holds, "the number of clocks in a line", clocks, actual)?;
        }
    }
    for (Spelled(pin), wanted) in pins {
        levels(*pin, wanted, first_two.iter().chain(&more), skew)?;
    }
    if needs_voltages {
        let voltages = Voltages::measure(
            board.rig.module,
            &first_two.map(|frame| frame.without_skew(skew).with_bias(board.rig.bias)),
        );
        expect.rms.map_or(Ok(()), |wanted| rms(wanted, tolerance, &voltages))?;
        if let Some(Spelled(most)) = expect.dc {
            Failure::unless(voltages.dc <= most.0, "the DC on a dot", format_args!("at most {}", most.0), voltages.dc)?;
        }
    }
    Ok(())
}

/// Both in hertz.
pub fn check_frame_rate(wanted: RangeInclusive<f64>, rate: f64) -> Checked {
    let range = format_args!("{:.3} Hz to {:.3} Hz", wanted.start(), wanted.end());
    Failure::unless(wanted.contains(&rate), "the frame rate", range, format_args!("{rate:.3} Hz"))
}

fn spread(range: RangeInclusive<f64>) -> String {
    let [low, high] = [range.start(), range.end()].map(|value| (value * 1e4).round() / 1e4);
    if low == high { low.to_string() } else { format!("{low} to {high}") }
}

fn levels<'a>(pin: Signal, wanted: &[Spelled<Level>], frames: impl Iterator<Item = &'a Frame>, skew: Edges) -> Checked {
    let level = |drive: &Drive| match pin {
        Signal::Com(com) => drive.com(com),
        Signal::Seg(seg) => drive.seg(seg),
        _ => unreachable!("checked before the run"),
    };
    let actual: Vec<Option<Level>> =
        frames.flat_map(|frame| frame.without_skew(skew).half_lines(level)).take(wanted.len()).collect();
    let wanted: Vec<Option<Level>> = wanted.iter().map(|level| Some(level.0)).collect();
    let words = |levels: &[Option<Level>]| -> String {
        levels.iter().map(|level| level.map_or("mix ".into(), |level| format!("{level:4}"))).collect()
    };
    Failure::unless(
        wanted == actual,
        format_args!("the waveform of {pin}"),
        words(&wanted).trim_end(),
        words(&actual).trim_end(),
    )
}

fn rms(wanted: Rms, tolerance: Option<Tolerance>, voltages: &Voltages) -> Checked {
    let tolerance = wanted.tolerance.map(|own| own.0).or(tolerance);
    for (state, wanted, actual) in [("lit", wanted.on, &voltages.rms_on), ("unlit", wanted.off, &voltages.rms_off)] {
        let Some(Spelled(wanted)) = wanted else { continue };
        let allowed = Tolerance::around(tolerance, wanted.0);
        let holds = actual.as_ref().is_some_and(|rms| allowed.contains(rms.start()) && allowed.contains(rms.end()));
        let actual = actual.clone().map_or(format!("no dot is {state}"), spread);
        Failure::unless(holds, format_args!("the RMS voltage of {state} dots"), spread(allowed), actual)?;
    }
    Ok(())
}

/// Frames sample the blink, so it is timed over several phases to be good to 1 %.
fn blink<D: Backend + ?Sized>(wanted: Blink, board: &mut Board<D>, controller: usize, speed: f64) -> Checked {
    const PHASES: u64 = 6;
    let patience = board.rig.chip().blink_phase.edges() * 2;
    let measured = board.measure(controller, |lane| -> Result<_, NoScan> {
        settle(lane)?;
        let mut total = Edges(0);
        for phase in 0..=PHASES {
            let Some(length) = run_to_blink(lane, patience)? else { return Ok(None) };
            total += if phase == 0 { Edges(0) } else { length };
        }
        Ok(Some(lane.oscillator.duration(total / PHASES).seconds()))
    })?;
    let wanted = wanted.0.map(|phase| {
        phase.time(board.rig.clock).seconds() / if matches!(phase, Duration::Time(_)) { speed } else { 1.0 }
    });
    let holds =
        wanted.zip(measured).map_or(wanted == measured, |(wanted, measured)| (measured / wanted - 1.0).abs() <= 0.01);
    let words = |phase: Option<f64>| phase.map_or("none".into(), |seconds| format!("{:.1} ms", seconds * 1e3));
    Failure::unless(holds, "the blink phase", words(wanted), words(measured))
}

/// Runs until the dots change, and tells how long that took.
fn run_to_blink(device: &mut dyn Device, patience: Edges) -> Result<Option<Edges>, NoScan> {
    // The frame after a torn one differs too, so it is not the one to compare with.
    let (skipped, reference) = (Frame::record(device)?, Frame::record(device)?);
    let (mut length, dots) = (skipped.length() + reference.length(), reference.exposure());
    while length < patience {
        let frame = Frame::record(device)?;
        length += frame.length();
        if frame.exposure() != dots {
            return Ok(Some(length));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use comseg_board::setup::Choices;
    use comseg_model::Picoseconds;
    use rstest::rstest;

    /// A frame at 1/16 duty.
    const FRAME: Edges = Edges(16 * 400);

    fn board() -> Board<comseg_model::Chipset> {
        let mut board = Board::with_model(Choices::default().resolve().unwrap());
        board.now = Picoseconds::ms(50);
        board
    }

    #[test]
    fn a_blink_is_waited_for_no_longer_than_asked() {
        board().measure(0, |lane| {
            settle(lane).unwrap();
            let start = lane.time();
            assert_eq!(run_to_blink(lane, FRAME * 4).unwrap(), None);
            assert_eq!(lane.time() - start, lane.oscillator.duration(FRAME * 4));
        });
    }

    #[rstest]
    #[case(64, 0)]
    #[case(65, 1)]
    #[case(128, 2)]
    fn levels_take_more_than_two_frames_only_if_they_fill_them(#[case] half_lines: usize, #[case] more_frames: u64) {
        let time_for = |half_lines: usize| {
            let text = format!("steps: [expect: {{levels: {{com1: [{}]}}}}]", vec!["V2"; half_lines].join(", "));
            let (vector, mut board) = (crate::vector::parse(text.as_bytes()).unwrap(), board());
            crate::play::Player::new(&mut board).play(&vector.steps).unwrap_err().at
        };
        assert_eq!(time_for(half_lines) - time_for(1), board().lanes[0].oscillator.duration(FRAME * more_frames));
    }

    #[rstest]
    #[case(0.2..=0.2, None)]
    #[case(0.1..=0.2, Some("0.1 to 0.2"))]
    #[case(0.2..=0.3, Some("0.2 to 0.3"))]
    fn every_dot_must_have_the_rms_voltage(#[case] measured: RangeInclusive<f64>, #[case] actual: Option<&str>) {
        let mut board = board();
        let frames = board.measure(0, |lane| {
            settle(lane).unwrap();
            [(); 2].map(|()| Frame::record(lane).unwrap())
        });
        let mut voltages = Voltages::measure(board.rig.module, &frames);
        voltages.rms_off = Some(measured);
        let wanted = Rms { on: None, off: Some(Spelled(crate::vector::Share(0.2))), tolerance: None };
        let failure = rms(wanted, None, &voltages).err();
        assert_eq!(failure.map(|failure| failure.actual), actual.map(|actual| vec![actual.to_owned()]));
    }
}
