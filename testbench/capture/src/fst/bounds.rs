//! Holds the sizes that an FST file states to the limits, since the reader allocates whatever it is told.

use crate::source::{Unpacked, Watched};
use comseg_input::{Result, Unusable, limits, refuse};
use std::io::{self, BufReader, Read, Seek, SeekFrom};

const GZIP_WRAPPER: u8 = 254;
const SKIP: u8 = 255;
const BLACKOUTS: u8 = 2;
const GEOMETRY: u8 = 3;
const HIERARCHIES: [u8; 3] = [4, 6, TWICE_PACKED_HIERARCHY];
const TWICE_PACKED_HIERARCHY: u8 = 7;
const CHANGES: [u8; 3] = [1, 5, 8];

/// A header block, which is always 329 bytes long; or gzip round the whole.
pub(crate) fn is_fst(start: &[u8]) -> bool {
    start.starts_with(&[0, 0, 0, 0, 0, 0, 0, 1, 73])
        || (start.starts_with(&[GZIP_WRAPPER, 0]) && start.get(17..19) == Some(b"\x1F\x8B"))
}

struct Fields(BufReader<Watched>);

impl Fields {
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map(|()| bytes).map_err(|_| damaged("it is cut off"))
    }

    fn word(&mut self) -> Result<u64> {
        self.bytes().map(u64::from_be_bytes)
    }

    fn varint(&mut self) -> Result<u64> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let [byte] = self.bytes()?;
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
        }
        Ok(value)
    }

    fn go_to(&mut self, position: u64) -> Result<()> {
        Ok(self.0.seek(SeekFrom::Start(position)).map(drop)?)
    }

    /// From the fields after a block's length. Returns how much the block unpacks to.
    fn check_changes(&mut self, length: u64, end: u64) -> Result<u64> {
        let [_start, _end, unpacked] = [self.word()?, self.word()?, self.word()?];
        let [frame, packed_frame, handles] = [self.varint()?, self.varint()?, self.varint()?];
        self.0.seek_relative(within(packed_frame, length)? as i64)?;
        let changed_handles = self.varint()?;
        self.go_to(end - within(24, length)?)?;
        let [times, packed_times, time_count] = [self.word()?, self.word()?, self.word()?];
        self.go_to(end - within(packed_times.saturating_add(32), length)?)?;
        within(self.word()?, length)?;
        within(handles.max(changed_handles), limits::CAPTURE_HEADER_BYTES)?;
        within(time_count, times)?;
        if frame.max(times).max(time_count.saturating_mul(8)) > limits::CAPTURE_BLOCK_BYTES {
            return Err(limits::too_large_a_block());
        }
        Ok(unpacked.saturating_add(frame + times))
    }
}

fn within(value: u64, most: u64) -> Result<u64> {
    if value <= most { Ok(value) } else { Err(damaged("a block is shorter than its parts")) }
}

/// The file from its start, without any wrapper.
pub(super) fn checked(mut file: Watched) -> Result<BufReader<Watched>> {
    if file.rewind().is_err() {
        refuse!("an FST dump has to be a file and not a pipe");
    }
    let mut fields = Fields(BufReader::new(file));
    if fields.bytes::<17>()?[0] == GZIP_WRAPPER {
        // The reader would unpack it in memory.
        let mut plain = tempfile::tempfile()?;
        io::copy(&mut Unpacked::new(fields.0), &mut plain)?;
        fields = Fields(BufReader::new(Watched::new(plain)?));
    }
    let (size, mut start, mut unpacked) = (fields.0.seek(SeekFrom::End(0))?, 0, 0u64);
    while start < size {
        fields.go_to(start)?;
        let ([kind], length) = (fields.bytes()?, fields.word()?);
        if (kind, length) == (SKIP, 0) {
            break;
        }
        if length < 8 || length >= size - start || kind == GZIP_WRAPPER {
            return Err(damaged("it is cut off"));
        }
        start += 1 + length;
        let declarations = match kind {
            GEOMETRY => fields.word()?.max(fields.word()?),
            TWICE_PACKED_HIERARCHY => fields.word()?.max(fields.varint()?),
            _ if HIERARCHIES.contains(&kind) => fields.word()?,
            BLACKOUTS => within(fields.varint()?, length)?,
            _ => 0,
        };
        if declarations > limits::CAPTURE_HEADER_BYTES {
            return Err(limits::too_many_declarations());
        }
        if CHANGES.contains(&kind) {
            unpacked = unpacked.saturating_add(fields.check_changes(length, start)?);
        }
        if unpacked > limits::UNPACKED_BYTES {
            return Err(limits::too_large());
        }
    }
    fields.go_to(0).map(|()| fields.0)
}

pub(super) fn damaged(error: impl std::fmt::Display) -> Unusable {
    Unusable::new(format_args!("this FST file is damaged or unfinished: {error}"))
}
