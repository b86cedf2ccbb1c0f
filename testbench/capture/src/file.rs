//! A capture of any format, told apart by its content.

use super::changes::{Changes, Ending, Moment};
use super::channel::{Channel, Tap};
use super::rate::Rate;
use super::source::{self, Text, Watched};
use super::{csv_body, csv_header, sigrok, vcd_body, vcd_header};
use comseg_input::{Result, refuse};
use comseg_model::Picoseconds;
use std::io::BufReader;
use std::path::Path;
use std::sync::mpsc::sync_channel;
use std::thread;

enum Body {
    Sigrok(sigrok::Session),
    Vcd(BufReader<Text>, vcd_header::Layout),
    Csv(Text, csv_header::Layout),
}

/// A file whose header has been read.
pub struct Capture {
    /// All that the file declares.
    pub channels: Vec<Channel>,
    /// A measured interval may be wrong by anything less than this. `None` if the file does not say.
    pub resolution: Option<Picoseconds>,
    body: Body,
}

impl Capture {
    /// Reads the header. `resolution`, if the user gave one, overrides the file's.
    pub fn open(path: &Path, resolution: Option<Picoseconds>) -> Result<Self> {
        let mut file = Watched::open(path)?;
        let start = source::head(&mut file)?;
        let capture = if start.starts_with(b"PK\x03\x04") {
            let (channels, session) = sigrok::open(file, resolution)?;
            Self { channels, resolution: Some(session.rate.period()), body: Body::Sigrok(session) }
        } else {
            let (text, head) = Text::new(start, file)?;
            Self::of_text(text, &head, resolution)?
        };
        Ok(Self { resolution: resolution.or(capture.resolution), ..capture })
    }

    fn of_text(text: Text, head: &[u8], resolution: Option<Picoseconds>) -> Result<Self> {
        if head.trim_ascii().is_empty() {
            refuse!("the file is empty");
        }
        if head[..head.len().min(512)].contains(&0) {
            refuse!("this is not a sigrok session, a VCD file or a CSV file");
        }
        let mut lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        if lines.find(|line| !line.is_empty() && !line.starts_with(b"META")).is_some_and(|line| line.starts_with(b"$"))
        {
            let mut reader = BufReader::with_capacity(64 << 10, text);
            let (channels, layout) = vcd_header::read(&mut reader)?;
            return Ok(Self { channels, resolution: Some(layout.resolution), body: Body::Vcd(reader, layout) });
        }
        let (channels, layout) = csv_header::read(head, resolution)?;
        Ok(Self { channels, resolution: layout.rate.map(Rate::period), body: Body::Csv(text, layout) })
    }

    /// Hands `sink` the first levels, then every change of a tapped line. Parsing is most of a
    /// replay's work, so it runs a little ahead on a thread of its own.
    pub fn stream(self, taps: &[Tap], sink: &mut impl FnMut(Moment) -> Result<()>) -> Result<Ending> {
        let (sender, batches) = sync_channel(2);
        thread::scope(|scope| {
            let reader = scope.spawn(|| self.body.read(taps, Changes::new(sender)));
            batches.into_iter().flatten().try_for_each(sink)?;
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

impl Body {
    fn read(self, taps: &[Tap], mut changes: Changes) -> Result<Ending> {
        let is_cut_off = match self {
            Self::Sigrok(session) => session.stream(taps, &mut changes)?,
            Self::Vcd(reader, layout) => vcd_body::stream(reader, &layout, taps, &mut changes)?,
            Self::Csv(text, layout) => csv_body::stream(text, &layout, taps, &mut changes)?,
        };
        changes.finish(is_cut_off)
    }
}

#[cfg(test)]
mod tests {
    use super::super::changes::Timestamp;
    use super::super::channel::{Levels, Role};
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use std::io::{Cursor, Write};

    /// Two channels, sampled every microsecond, in each format.
    fn files(samples: &[u8]) -> [Vec<u8>; 3] {
        let numbered = || samples.iter().enumerate().map(|(time, sample)| (time, sample & 1, sample >> 1 & 1));
        let vcd = "$timescale 1us $end\n$var wire 1 ! e $end\n$var wire 1 % rs $end\n$enddefinitions $end\n".to_owned()
            + &numbered().map(|(time, e, rs)| format!("#{time}\n{e}!\nb{rs} %\n")).collect::<String>();
        let csv = "Time [s],e,rs\n".to_owned()
            + &numbered().map(|(time, e, rs)| format!("0.{time:06},{e},{rs}\n")).collect::<String>();
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let metadata = b"[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=e\nprobe2=rs\nunitsize=1\n";
        let (first, second) = samples.split_at(samples.len() / 2);
        for (name, bytes) in [("metadata", &metadata[..]), ("logic-1-1", first), ("logic-1-2", second)] {
            zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        [vcd.into_bytes(), csv.into_bytes(), zip.finish().unwrap().into_inner()]
    }

    fn read(bytes: &[u8]) -> Result<Vec<Moment>> {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.write_all(bytes).unwrap();
        let capture = Capture::open(file.path(), None)?;
        let taps: Vec<Tap> = capture
            .channels
            .iter()
            .zip([Role::E, Role::RS])
            .map(|(channel, role)| Tap { slot: channel.slot, place: 0, role })
            .collect();
        let mut moments = Vec::new();
        capture.stream(&taps, &mut |moment| {
            moments.push(moment);
            Ok(())
        })?;
        Ok(moments)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(44780), ..ProptestConfig::default() })]

        #[test]
        fn every_format_reads_back_what_was_written(runs in prop::collection::vec((0..4u8, 1..150usize), 1..20)) {
            let samples: Vec<u8> = runs.iter().flat_map(|&(sample, length)| vec![sample; length]).collect();
            let mut expected: Vec<Moment> = samples.iter().zip(0..).map(|(sample, time)| {
                let mut levels = Levels::UNSEEN;
                levels.set(Role::E, Some(sample & 1 == 1));
                levels.set(Role::RS, Some(sample & 2 == 2));
                Moment { at: Timestamp(time * 1_000_000), levels }
            }).collect();
            expected.dedup_by_key(|moment| moment.levels);
            for file in files(&samples) {
                prop_assert_eq!(read(&file), Ok(expected.clone()));
            }
        }

        #[test]
        fn a_damaged_capture_is_read_in_order_or_refused(
            samples in prop::collection::vec(0..4u8, 2..30),
            edits in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 0..4),
            cut in any::<Option<prop::sample::Index>>(),
        ) {
            for mut file in files(&samples) {
                for (at, byte) in &edits {
                    *at.get_mut(&mut file) = *byte;
                }
                file.truncate(cut.map_or(usize::MAX, |cut| cut.index(file.len())));
                match read(&file) {
                    Ok(moments) => prop_assert!(moments.is_sorted_by(|a, b| a.at < b.at)),
                    Err(error) => prop_assert!(!error.message.is_empty()),
                }
            }
        }
    }
}
