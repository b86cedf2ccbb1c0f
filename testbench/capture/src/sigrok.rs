//! sigrok's session files: a zip of INI metadata and of raw samples in numbered chunks.

use super::changes::Changes;
use super::channel::{Channel, Tap};
use super::rate::Rate;
use super::source::Watched;
use comseg_input::{Result, Unusable, encoding, limits, refuse};
use comseg_model::Picoseconds;
use std::io::{BufReader, Read, Seek};
use zip::ZipArchive;
use zip::read::read_zipfile_from_stream;

const BUFFER_SAMPLES: usize = 1 << 16;
const WIDEST_SAMPLE: usize = 64;

/// The zip's directory is at its end, so a cut-off file can only be read from the front.
enum Zip {
    Whole(ZipArchive<BufReader<Watched>>),
    CutOff(BufReader<Watched>),
}

impl Zip {
    fn open(file: Watched) -> Result<Self> {
        let mut file = BufReader::new(file);
        if ZipArchive::new(&mut file).is_err() {
            return Ok(Self::CutOff(file));
        }
        ZipArchive::new(file).map(Self::Whole).map_err(Unusable::new)
    }

    /// Visits each entry with its name and stated size, in the order that `rank` gives where
    /// there is a directory. No entry is read past that size, so the sizes can be held to a limit.
    fn each(
        &mut self,
        rank: impl Fn(&str) -> u64,
        mut visit: impl FnMut(&str, u64, &mut dyn Read) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Whole(archive) => {
                let mut order: Vec<usize> = (0..archive.len()).collect();
                order.sort_by_cached_key(|&index| {
                    archive.name_for_index(index).and_then(|name| name.ok()).map(|name| rank(&name))
                });
                for index in order {
                    let entry = archive.by_index(index).map_err(Unusable::new)?;
                    let (name, size) = (String::from_utf8_lossy(entry.name_raw()).into_owned(), entry.size());
                    visit(&name, size, &mut entry.take(size.saturating_add(1)))?;
                }
            }
            Self::CutOff(file) => {
                file.rewind()?;
                while let Ok(Some(entry)) = read_zipfile_from_stream(file) {
                    let (name, size) = (String::from_utf8_lossy(entry.name_raw()).into_owned(), entry.size());
                    visit(&name, size, &mut entry.take(size.saturating_add(1)))?;
                }
            }
        }
        Ok(())
    }
}

pub(crate) struct Session {
    zip: Zip,
    pub(crate) rate: Rate,
    sample_bytes: usize,
    /// The chunks are called this, then a dash and a number.
    stem: String,
}

pub(crate) fn open(file: Watched, resolution: Option<Picoseconds>) -> Result<(Vec<Channel>, Session)> {
    let (mut zip, mut metadata, mut unpacked) = (Zip::open(file)?, Vec::new(), 0u64);
    zip.each(
        |_| 0,
        |name, size, entry| {
            unpacked = unpacked.saturating_add(size);
            if unpacked > limits::UNPACKED_BYTES || (name == "metadata" && size > limits::CAPTURE_ITEM_BYTES as u64) {
                refuse!(
                    "past the limit of {} GiB unpacked, or of 1 MiB for the metadata",
                    limits::UNPACKED_BYTES >> 30
                );
            }
            if name == "metadata" && metadata.is_empty() {
                entry.read_to_end(&mut metadata).map_err(|_| Unusable::new("the metadata is damaged or cut off"))?;
            }
            Ok(())
        },
    )?;
    let metadata = encoding::decode(&metadata);
    let pairs =
        || metadata.lines().filter_map(|line| line.split_once('=')).map(|(key, value)| (key.trim(), value.trim()));
    let value = |wanted: &str| pairs().find(|&(key, _)| key == wanted).map(|(_, value)| value);
    let Some(stem) = value("capturefile") else {
        refuse!("this zip is not a sigrok session with logic channels, or is cut off before its metadata")
    };
    let Some(rate) = value("samplerate").and_then(Rate::parse).or(resolution.and_then(Rate::of_period)) else {
        refuse!("the metadata gives no sample rate; give the sample period with --resolution");
    };
    let Some(sample_bytes @ 1..=WIDEST_SAMPLE) = value("unitsize").and_then(|size| size.parse().ok()) else {
        refuse!("the metadata has no `unitsize` from 1 to {WIDEST_SAMPLE}");
    };
    let channel = |(key, name): (&str, &str)| {
        let bit = key.strip_prefix("probe")?.parse::<usize>().ok()?.checked_sub(1)?;
        (bit < sample_bytes * 8).then(|| Channel::scalar(name, bit))
    };
    Ok((pairs().filter_map(channel).collect(), Session { zip, rate, sample_bytes, stem: stem.into() }))
}

impl Session {
    /// Returns whether the file is cut off.
    pub(crate) fn stream(self, taps: &[Tap], changes: &mut Changes) -> Result<bool> {
        let Self { mut zip, rate, sample_bytes: width, stem } = self;
        let number = |name: &str| match name.strip_prefix(&stem)? {
            "" => Some(1),
            rest => rest.strip_prefix('-')?.parse::<u64>().ok(),
        };
        let is_cut_off = matches!(zip, Zip::CutOff(_));
        let (mut buffer, mut filled, mut samples, mut chunks) = (vec![0; BUFFER_SAMPLES * width], 0, 0u64, 0);
        zip.each(
            |name| number(name).unwrap_or(0),
            |name, mut unread, entry| {
                let Some(number) = number(name) else { return Ok(()) };
                chunks += 1;
                if number != chunks {
                    refuse!("the samples have a gap: `{stem}-{chunks}` is missing");
                }
                loop {
                    let count = match entry.read(&mut buffer[filled..]) {
                        Ok(0) => return Ok(()),
                        Ok(count) if count as u64 <= unread => count,
                        Err(_) if is_cut_off => return Ok(()),
                        _ => refuse!("the samples in `{name}` are damaged"),
                    };
                    (unread, filled) = (unread - count as u64, filled + count);
                    let whole = filled - filled % width;
                    for index in changed_samples(&buffer[..whole], width) {
                        changes.move_to(rate.time_of(samples + index as u64)?)?;
                        for tap in taps {
                            changes
                                .levels
                                .set(tap.role, Some(buffer[index * width + tap.slot / 8] >> (tap.slot % 8) & 1 == 1));
                        }
                    }
                    samples += (whole / width) as u64;
                    buffer.copy_within(whole..filled, 0);
                    filled -= whole;
                }
            },
        )?;
        if samples > 0 {
            changes.move_to(rate.time_of(samples)?)?;
        }
        Ok(is_cut_off)
    }
}

/// The first sample, and each that differs from the one before. Most blocks hold none.
fn changed_samples(bytes: &[u8], width: usize) -> impl Iterator<Item = usize> {
    const BLOCK: usize = 256;
    let count = bytes.len() / width;
    let differ =
        move |from: usize, to: usize| bytes[from * width..to * width] != bytes[(from - 1) * width..(to - 1) * width];
    let blocks = (1..count).step_by(BLOCK).map(move |from| from..count.min(from + BLOCK));
    let changed = blocks
        .filter(move |block| differ(block.start, block.end))
        .flatten()
        .filter(move |&index| differ(index, index + 1));
    (0..count.min(1)).chain(changed)
}
