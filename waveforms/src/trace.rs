//! VCD and FST files, written as the samples come.

use crate::sample::{Outputs, Rails, Sample, Signal};
use comseg_model::Picoseconds;
use fst_writer::{
    FstBodyWriter, FstFileType, FstInfo, FstScopeType, FstSignalId, FstSignalType, FstVarDirection, FstVarType,
};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// How much an FST block may gather before it goes to the disk.
const FST_BLOCK_BYTES: usize = 8 << 20;

/// A kind of trace file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceFormat {
    /// Value change dump.
    Vcd,
    /// GTKWave's compressed format.
    Fst,
}

#[derive(Clone, Copy, Debug)]
enum TraceSource {
    Logic(Signal),
    Volts(Signal),
    Reset,
    /// The bus as both ends leave it.
    Db,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum TraceValue {
    Bit(bool),
    Byte(u8),
    Real(f64),
}

impl TraceSource {
    fn name(self) -> String {
        match self {
            Self::Logic(signal) | Self::Volts(signal) => signal.to_string(),
            Self::Reset => "RESET_N".into(),
            Self::Db => "DB".into(),
        }
    }

    fn width(self) -> u32 {
        match self {
            Self::Logic(_) | Self::Reset => 1,
            Self::Db => 8,
            Self::Volts(_) => 64,
        }
    }
}

enum Writer {
    Vcd(vcd::Writer<BufWriter<File>>, Vec<vcd::IdCode>),
    Fst(Box<FstBodyWriter<BufWriter<File>>>, Vec<FstSignalId>),
}

/// A trace of one controller: bus, CLK1, CLK2, M and D as logic, COM and SEG as real volts.
pub struct Trace {
    writer: Writer,
    rails: Rails,
    sources: Vec<TraceSource>,
    /// The last value written, for each source of each scope.
    values: Vec<Option<TraceValue>>,
    last: Option<Sample>,
}

impl Trace {
    /// Creates the file. The first scope holds each sample's outputs; a second holds its twin's.
    pub fn create(
        path: &Path,
        format: TraceFormat,
        scopes: &[&str],
        (coms, segs): (usize, usize),
        rails: Rails,
    ) -> io::Result<Self> {
        let logic = Signal::LOGIC.iter().copied().map(TraceSource::Logic);
        let volts = (0..coms).map(Signal::Com).chain((0..segs).map(Signal::Seg)).map(TraceSource::Volts);
        let sources: Vec<TraceSource> = logic.chain([TraceSource::Db, TraceSource::Reset]).chain(volts).collect();
        let writer = match format {
            TraceFormat::Vcd => vcd_header(path, scopes, &sources)?,
            TraceFormat::Fst => fst_header(path, scopes, &sources).map_err(io::Error::other)?,
        };
        Ok(Self { writer, rails, values: vec![None; scopes.len() * sources.len()], sources, last: None })
    }

    /// Takes the next sample.
    pub fn add(&mut self, sample: &Sample) -> io::Result<()> {
        let last = self.last.replace(*sample);
        if last.is_none_or(|last| last.at != sample.at) {
            self.writer.time(sample.at)?;
        }
        let sides = |sample: &Sample| [Some(sample.outputs), sample.twin];
        let scopes = self.values.chunks_mut(self.sources.len()).zip(sides(sample));
        for (scope, (values, outputs)) in scopes.enumerate() {
            let outputs: Outputs = outputs.unwrap_or_default();
            let same_drive = last.and_then(|last| sides(&last)[scope]).is_some_and(|last| last.drive == outputs.drive);
            for (position, (source, written)) in self.sources.iter().zip(values).enumerate() {
                let value = match *source {
                    // The voltages come last.
                    TraceSource::Volts(_) if same_drive => break,
                    TraceSource::Volts(signal) => {
                        TraceValue::Real((signal.value(sample.bus, &outputs, &self.rails) * 1e6).round() / 1e6)
                    }
                    TraceSource::Logic(signal) => {
                        TraceValue::Bit(signal.value(sample.bus, &outputs, &self.rails) > 0.5)
                    }
                    TraceSource::Reset => TraceValue::Bit(!sample.bus.reset),
                    TraceSource::Db => TraceValue::Byte(sample.bus.db & outputs.db.unwrap_or(0xFF)),
                };
                if written.replace(value) != Some(value) {
                    self.writer.change(scope * self.sources.len() + position, value)?;
                }
            }
        }
        Ok(())
    }

    /// Ends the file at `end`.
    pub fn finish(mut self, end: Picoseconds) -> io::Result<()> {
        if self.last.is_none_or(|last| last.at < end) {
            self.writer.time(end)?;
        }
        match self.writer {
            Writer::Vcd(mut vcd, _) => vcd.flush(),
            Writer::Fst(fst, _) => fst.finish().map_err(io::Error::other)?.flush(),
        }
    }
}

impl Writer {
    fn time(&mut self, at: Picoseconds) -> io::Result<()> {
        match self {
            Self::Vcd(vcd, _) => vcd.timestamp(at.0),
            Self::Fst(fst, _) => {
                if fst.size() > FST_BLOCK_BYTES {
                    fst.flush().map_err(io::Error::other)?;
                }
                fst.time_change(at.0).map_err(io::Error::other)
            }
        }
    }

    fn change(&mut self, variable: usize, value: TraceValue) -> io::Result<()> {
        let bits = |byte: u8| -> [bool; 8] { std::array::from_fn(|n| byte << n & 0x80 != 0) };
        let digit = |bit: bool| b'0' + u8::from(bit);
        match self {
            Self::Vcd(vcd, ids) => match value {
                TraceValue::Bit(bit) => vcd.change_scalar(ids[variable], bit),
                TraceValue::Byte(byte) => vcd.change_vector(ids[variable], bits(byte).map(vcd::Value::from)),
                TraceValue::Real(volts) => vcd.change_real(ids[variable], volts),
            },
            Self::Fst(fst, ids) => match value {
                TraceValue::Bit(bit) => fst.signal_change(ids[variable], &[digit(bit)]),
                TraceValue::Byte(byte) => fst.signal_change(ids[variable], &bits(byte).map(digit)),
                TraceValue::Real(volts) => fst.signal_change(ids[variable], &volts.to_le_bytes()),
            }
            .map_err(io::Error::other),
        }
    }
}

fn vcd_header(path: &Path, scopes: &[&str], sources: &[TraceSource]) -> io::Result<Writer> {
    let mut vcd = vcd::Writer::new(BufWriter::new(File::create(path)?));
    vcd.version("comseg")?;
    vcd.timescale(1, vcd::TimescaleUnit::PS)?;
    let mut ids = Vec::new();
    for scope in scopes {
        vcd.add_module(scope)?;
        for source in sources {
            let kind = if matches!(source, TraceSource::Volts(_)) { vcd::VarType::Real } else { vcd::VarType::Wire };
            ids.push(vcd.add_var(kind, source.width(), &source.name(), None)?);
        }
        vcd.upscope()?;
    }
    vcd.enddefinitions()?;
    Ok(Writer::Vcd(vcd, ids))
}

fn fst_header(path: &Path, scopes: &[&str], sources: &[TraceSource]) -> Result<Writer, fst_writer::FstWriteError> {
    let info = FstInfo {
        start_time: 0,
        timescale_exponent: -12,
        version: "comseg".into(),
        date: String::new(),
        file_type: FstFileType::Verilog,
    };
    let mut fst = fst_writer::open_fst(path, &info)?;
    let mut ids = Vec::new();
    for scope in scopes {
        fst.scope(scope, "", FstScopeType::Module)?;
        for source in sources {
            let (signal, kind) = match source {
                TraceSource::Volts(_) => (FstSignalType::real(), FstVarType::Real),
                _ => (FstSignalType::bit_vec(source.width()), FstVarType::Wire),
            };
            ids.push(fst.var(source.name(), signal, kind, FstVarDirection::Implicit, None)?);
        }
        fst.up_scope()?;
    }
    Ok(Writer::Fst(Box::new(fst.finish()?), ids))
}
