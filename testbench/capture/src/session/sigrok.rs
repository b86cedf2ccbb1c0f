//! sigrok's session files: a zip of INI metadata and of raw samples in numbered chunks.

use super::archive::{Metadata, Zip};
use crate::changes::Changes;
use crate::channel::Channel;
use crate::levels::Tap;
use crate::rate::Rate;
use comseg_input::{Result, refuse};

const BUFFER_SAMPLES: usize = 1 << 16;
const WIDEST_SAMPLE: usize = 64;

pub(crate) struct SigrokSession {
    zip: Zip,
    rate: Rate,
    sample_bytes: usize,
    /// The chunks are called this, then a dash and a number.
    stem: String,
}

pub(crate) fn open(zip: Zip, metadata: &Metadata, rate: Rate) -> Result<(Vec<Channel>, SigrokSession)> {
    let Some(stem) = metadata.value("capturefile") else { refuse!("this sigrok session has no logic channels") };
    let Some(sample_bytes @ 1..=WIDEST_SAMPLE) = metadata.value("unitsize").and_then(|size| size.parse().ok()) else {
        refuse!("the metadata has no `unitsize` from 1 to {WIDEST_SAMPLE}");
    };
    let probes = metadata.probes().filter(|(number, _)| (1..=sample_bytes * 8).contains(number));
    let channels = probes.map(|(number, name)| Channel::scalar(name, number - 1)).collect();
    Ok((channels, SigrokSession { zip, rate, sample_bytes, stem: stem.into() }))
}

impl SigrokSession {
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
                            changes.levels.set(
                                tap.role,
                                (buffer[index * width + tap.slot / 8] >> (tap.slot % 8) & 1 == 1).into(),
                            );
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
