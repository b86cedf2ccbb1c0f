//! The bytes of a capture: with a progress bar, as UTF-8, and with a bound on any one item.

use comseg_input::{encoding, limits};
use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::Duration;

const QUIET_FOR: Duration = Duration::from_millis(400);
const HEAD_BYTES: u64 = 256 << 10;

/// A file that shows a bar on a terminal, once reading it has taken a while.
pub(crate) struct Watched {
    file: File,
    bar: ProgressBar,
    is_shown: bool,
}

impl Watched {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let bar = ProgressBar::with_draw_target(Some(file.metadata()?.len()), ProgressDrawTarget::hidden());
        bar.set_style(ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").map_err(io::Error::other)?);
        Ok(Self { file, bar, is_shown: false })
    }
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        if !self.is_shown && self.bar.elapsed() > QUIET_FOR {
            self.is_shown = true;
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(count as u64);
        Ok(count)
    }
}

impl Seek for Watched {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to).inspect(|&position| self.bar.set_position(position))
    }
}

/// The start of a stream, to look at before deciding how to read all of it.
pub(crate) fn head(stream: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    stream.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

/// A text file without its BOM, and with UTF-16 turned into UTF-8.
pub(crate) struct Text {
    stream: Box<dyn Read + Send>,
    since_item: usize,
    last_byte: u8,
    has_ended: bool,
}

impl Text {
    /// `start` has been read from `rest` already. Returns the decoded head too.
    pub(crate) fn new(start: Vec<u8>, rest: impl Read + Send + 'static) -> io::Result<(Self, Vec<u8>)> {
        let marked = encoding::marked(&start);
        let mut whole = Cursor::new(start).chain(rest);
        let mut decoded: Box<dyn Read + Send> = match marked {
            None => Box::new(whole),
            Some(utf8) if utf8 == UTF_8 => whole.read_exact(&mut [0; 3]).map(|()| Box::new(whole))?,
            utf16 => Box::new(DecodeReaderBytesBuilder::new().encoding(utf16).strip_bom(true).build(whole)),
        };
        let head = head(&mut decoded)?;
        let stream = Box::new(Cursor::new(head.clone()).chain(decoded));
        Ok((Self { stream, since_item: 0, last_byte: b'\n', has_ended: false }, head))
    }

    /// The parser has finished an item, so it holds nothing that could grow.
    #[inline]
    pub(crate) fn item_done(&mut self) {
        self.since_item = 0;
    }

    /// Whether the end of the file has been met. A parser's buffer is refilled only when it is
    /// empty, so from then on the parser is in the last item.
    pub(crate) fn has_ended(&self) -> bool {
        self.has_ended
    }

    pub(crate) fn ended_in_mid_line(&self) -> bool {
        self.has_ended && !matches!(self.last_byte, b'\n' | b'\r')
    }
}

/// A space follows the last byte, since the VCD parser drops a token that nothing ends.
impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_item > limits::CAPTURE_ITEM_BYTES {
            return Err(io::Error::other(format!(
                "past the limit of {} MiB for one line",
                limits::CAPTURE_ITEM_BYTES >> 20
            )));
        }
        let count = self.stream.read(buffer)?;
        self.since_item += count;
        match buffer[..count].last() {
            Some(&byte) => self.last_byte = byte,
            None if !buffer.is_empty() && !std::mem::replace(&mut self.has_ended, true) => {
                buffer[0] = b' ';
                return Ok(1);
            }
            None => {}
        }
        Ok(count)
    }
}
