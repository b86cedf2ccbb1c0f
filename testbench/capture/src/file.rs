//! A capture of any format, told apart by its content.

use super::changes::{Changes, Ending, Moment};
use super::channel::Channel;
use super::levels::Tap;
use super::rate::{Rate, TimeScale};
use super::session::{Metadata, Zip, dsview, sigrok};
use super::source::{self, Text, Watched};
use super::timing::{CaptureDetail, Timing};
use super::{decoded, foreign, fst, table, vcd};
use comseg_input::{Result, limits, refuse};
use comseg_model::Picoseconds;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::sync::mpsc::sync_channel;
use std::thread;

enum Body {
    Sigrok(sigrok::SigrokSession),
    DsView(dsview::DsViewSession),
    Vcd(BufReader<Text>, vcd::VcdLayout),
    Fst(fst::Dump),
    Csv(Text, table::TableLayout),
    Decoded(Text, decoded::DecodedTable),
}

/// A file whose header has been read.
pub struct Capture {
    /// All that the file declares.
    pub channels: Vec<Channel>,
    /// A measured interval may be wrong by anything less than this. `None` if the file does not say.
    pub resolution: Option<Picoseconds>,
    /// What it shows.
    pub detail: CaptureDetail,
    /// What had to be assumed to read it.
    pub note: Option<String>,
    scale: TimeScale,
    body: Body,
}

impl Capture {
    /// Reads the header.
    pub fn open(path: &Path, timing: Timing) -> Result<Self> {
        let mut file = Watched::new(File::open(path)?)?;
        let start = source::head(&mut file)?;
        let opened = if start.starts_with(b"PK\x03\x04") {
            Self::of_session(Zip::open(file)?, timing)
        } else if fst::is_fst(&start) {
            fst::open(file).map(|(channels, dump)| Self::new(channels, Some(Picoseconds::ZERO), Body::Fst(dump)))
        } else {
            let (text, head) = Text::new(start.clone(), file)?;
            Self::of_text(text, &head, timing)
        };
        let capture = opened.or_else(|error| foreign::refuse_known(path, &start).and(Err(error)))?;
        let resolution =
            timing.resolution.or(capture.resolution).map(|period| timing.scale.of_span(period)).transpose()?;
        Ok(Self { resolution, scale: timing.scale, ..capture })
    }

    fn new(channels: Vec<Channel>, resolution: Option<Picoseconds>, body: Body) -> Self {
        Self { channels, resolution, detail: CaptureDetail::Pins, note: None, scale: TimeScale::ONE, body }
    }

    fn of_session(mut zip: Zip, timing: Timing) -> Result<Self> {
        let metadata = Metadata::read(&mut zip)?;
        let rate = metadata.rate(timing.resolution)?;
        let (channels, body) = if metadata.is_dsviews {
            dsview::open(zip, &metadata, rate).map(|(channels, session)| (channels, Body::DsView(session)))?
        } else {
            sigrok::open(zip, &metadata, rate).map(|(channels, session)| (channels, Body::Sigrok(session)))?
        };
        Ok(Self::new(channels, Some(rate.period()), body))
    }

    fn of_text(text: Text, head: &[u8], timing: Timing) -> Result<Self> {
        if head.trim_ascii().is_empty() {
            refuse!("the file is empty");
        }
        if head[..head.len().min(512)].contains(&0) {
            refuse!("this is no sigrok or DSView session, no VCD or FST dump and no CSV file");
        }
        let mut lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        if lines.find(|line| !line.is_empty() && !line.starts_with(b"META")).is_some_and(|line| line.starts_with(b"$"))
        {
            let mut reader = BufReader::with_capacity(64 << 10, text);
            let (channels, layout) = vcd::read(&mut reader, timing)?;
            let note = layout.note.map(str::to_owned);
            return Ok(Self { note, ..Self::new(channels, Some(layout.resolution), Body::Vcd(reader, layout)) });
        }
        if let Some(table) = decoded::read(head, timing.resolution)? {
            let (detail, note) = (table.detail, table.note.clone());
            return Ok(Self {
                detail,
                note,
                ..Self::new(decoded::channels(), Some(table.resolution), Body::Decoded(text, table))
            });
        }
        let (channels, layout) = table::read(head, timing.resolution)?;
        Ok(Self::new(channels, layout.rate.map(Rate::period), Body::Csv(text, layout)))
    }

    /// Hands `sink` the first levels, then every change of a tapped line.
    pub fn stream(self, taps: &[Tap], sink: &mut impl FnMut(Moment) -> Result<()>) -> Result<Ending> {
        let ending = self.pass(taps, 4096, &mut |moment| sink(moment).map(|()| true))?;
        Ok(ending.expect("the sink takes every moment"))
    }

    /// The same, but only for as long as `wants_more` says.
    pub fn sample(self, taps: &[Tap], wants_more: &mut impl FnMut(Moment) -> bool) -> Result<()> {
        self.pass(taps, 64, &mut |moment| Ok(wants_more(moment))).map(drop)
    }

    /// Parsing is most of a replay's work, so it runs on a thread of its own, ahead by a few batches.
    fn pass(
        self,
        taps: &[Tap],
        batch: usize,
        wants_more: &mut impl FnMut(Moment) -> Result<bool>,
    ) -> Result<Option<Ending>> {
        let (Self { body, scale, .. }, (sender, batches), mut first) = (self, sync_channel(2), None);
        let mut scaled = |at| {
            let at = scale.of(at)?;
            if at.since(*first.get_or_insert(at)) > limits::SIMULATED_TIME { Err(limits::too_long()) } else { Ok(at) }
        };
        thread::scope(|scope| {
            let reader = scope.spawn(|| body.read(taps, Changes::new(sender, batch)));
            for moment in batches.into_iter().flatten() {
                if !wants_more(Moment { at: scaled(moment.at)?, ..moment })? {
                    return Ok(None);
                }
            }
            let ending = reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            Ok(Some(Ending { at: scaled(ending.at)?, ..ending }))
        })
    }
}

impl Body {
    fn read(self, taps: &[Tap], mut changes: Changes) -> Result<Ending> {
        let is_cut_off = match self {
            Self::Sigrok(session) => session.stream(taps, &mut changes)?,
            Self::DsView(session) => session.stream(taps, &mut changes)?,
            Self::Vcd(reader, layout) => vcd::stream(reader, &layout, taps, &mut changes)?,
            Self::Fst(dump) => dump.stream(taps, &mut changes).map(|()| false)?,
            Self::Csv(text, layout) => table::stream(text, &layout, taps, &mut changes)?,
            Self::Decoded(text, table) => table.stream(text, &mut changes)?,
        };
        changes.finish(is_cut_off)
    }
}
