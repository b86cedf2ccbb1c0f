//! Makes captures: a host's traffic, written out as an analyser would save it.

use std::io::{Cursor, Write};

pub(crate) const RS: u16 = 1 << 4;
const RW: u16 = 1 << 5;
const E: u16 = 1 << 6;
pub(crate) const E2: u16 = 1 << 7;

/// Levels, a bit for each name, at times in microseconds.
pub(crate) struct Traffic {
    pub(crate) names: Vec<&'static str>,
    pub(crate) changes: Vec<(i64, u16)>,
    pub(crate) now: i64,
    pub(crate) enables: u16,
}

impl Traffic {
    /// A 4-bit host.
    pub(crate) fn parallel() -> Self {
        Self { names: vec!["D4", "D5", "D6", "D7", "RS", "RW", "E"], changes: vec![(0, 0)], now: 1000, enables: E }
    }

    pub(crate) fn set(&mut self, levels: u16, then_wait: i64) -> &mut Self {
        self.changes.push((self.now, levels));
        self.wait(then_wait)
    }

    pub(crate) fn wait(&mut self, time: i64) -> &mut Self {
        self.now += time;
        self
    }

    pub(crate) fn strobe(&mut self, levels: u16) -> &mut Self {
        let enables = self.enables;
        self.set(levels, 4).set(levels | enables, 4).set(levels, 4)
    }

    fn byte(&mut self, control: u16, byte: u8) -> &mut Self {
        self.strobe(control | u16::from(byte >> 4)).strobe(control | u16::from(byte & 15))
    }

    /// The next strobe falls 12 µs later than `wait` after this one.
    pub(crate) fn command(&mut self, byte: u8, wait: i64) -> &mut Self {
        self.byte(0, byte).wait(wait)
    }

    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        text.bytes().fold(self, |traffic, byte| traffic.byte(RS, byte).wait(100))
    }

    /// A read in which the display answers `byte`.
    pub(crate) fn read(&mut self, is_data: bool, byte: u8, wait: i64) -> &mut Self {
        self.byte(RW | if is_data { RS } else { 0 }, byte).wait(wait)
    }

    /// With 2 ms after Clear.
    pub(crate) fn start_up(&mut self) -> &mut Self {
        [3, 3, 3, 2].into_iter().for_each(|nibble| _ = self.strobe(nibble).wait(5000));
        self.command(0x28, 100).command(0x0C, 100).command(0x01, 1988).command(0x06, 100)
    }

    pub(crate) fn hello() -> Self {
        let mut traffic = Self::parallel();
        traffic.start_up().text("Hello");
        traffic
    }

    /// The same levels, sent through a backpack at 62.5 kHz. `port` makes the expander's byte of them.
    pub(crate) fn over_i2c(&self, address: u8, port: fn(u16) -> u8) -> Self {
        let mut bus = Self { names: vec!["SCL", "SDA"], changes: vec![(0, 3)], now: 1000, enables: 0 };
        for (&(at, levels), &(before, _)) in self.changes.iter().zip([(0, 0)].iter().chain(&self.changes)) {
            let released = if levels & RW == 0 { levels } else { levels | 15 };
            bus.wait(at - before).transaction([address << 1, port(released)]);
            if levels & (RW | E) == RW | E {
                bus.transaction([address << 1 | 1, port(levels)]);
            }
        }
        bus
    }

    pub(crate) fn transaction(&mut self, bytes: [u8; 2]) {
        self.set(1, 8).set(0, 4);
        for (position, byte) in bytes.into_iter().enumerate() {
            let is_refused = position == 1 && bytes[0] & 1 == 1;
            for sda in (0..8).map(|bit| byte << bit >> 7).chain([is_refused.into()]).map(|bit| u16::from(bit) << 1) {
                self.set(sda, 4).set(sda | 1, 8).set(sda, 4);
            }
        }
        self.set(0, 4).set(1, 8).set(3, 8);
    }

    /// From the change with this number on.
    pub(crate) fn cut(&self, first: usize) -> Self {
        Self { names: self.names.clone(), changes: self.changes[first..].to_vec(), ..*self }
    }

    /// Channel n carries the line `order[n]`, under an analyser's name.
    pub(crate) fn shuffled(&self, order: &[usize]) -> Self {
        let moved = |levels: u16| order.iter().rev().fold(0, |moved, line| moved << 1 | levels >> line & 1);
        let changes = self.changes.iter().map(|&(at, levels)| (at, moved(levels))).collect();
        Self {
            names: ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "D8", "D9", "D10"][..order.len()].to_vec(),
            changes,
            ..*self
        }
    }

    fn bits(&self, levels: u16) -> impl Iterator<Item = (usize, u16)> {
        (0..self.names.len()).map(move |bit| (bit, levels >> bit & 1))
    }

    fn row(&self, levels: u16) -> String {
        self.bits(levels).map(|(_, level)| level.to_string()).collect::<Vec<_>>().join(",")
    }

    /// As Saleae Logic writes it, with the trigger 10 ms in.
    pub(crate) fn csv(&self) -> String {
        let rows = self
            .changes
            .iter()
            .map(|&(at, levels)| format!("{:.9},{}\n", (at - 10_000) as f64 / 1e6, self.row(levels)));
        format!("Time [s],{}\n{}", self.names.join(","), rows.collect::<String>())
    }

    pub(crate) fn vcd(&self) -> String {
        let code = |bit: usize| char::from(b'a' + bit as u8);
        let mut vcd = "META samplerate: 1000000\n$timescale 1 us $end\n$scope module top $end\n".to_owned();
        vcd.extend(self.names.iter().enumerate().map(|(bit, name)| format!("$var wire 1 {} {name} $end\n", code(bit))));
        vcd += "$upscope $end\n$enddefinitions $end\n";
        for &(at, levels) in &self.changes {
            vcd += &format!("#{at}\n");
            vcd.extend(self.bits(levels).map(|(bit, level)| format!("{level}{}\n", code(bit))));
        }
        vcd
    }

    fn samples(&self) -> impl Iterator<Item = u16> {
        let ends = self.changes.iter().skip(1).map(|&(at, _)| at).chain([self.now]);
        self.changes.iter().zip(ends).flat_map(|(&(at, levels), end)| (at..end).map(move |_| levels))
    }

    pub(crate) fn sigrok_csv(&self) -> String {
        let (names, titles) = (self.names.join(", "), vec!["logic"; self.names.len()].join(","));
        format!("; Channels (7/8): {names}\n; Samplerate: 1 MHz\n{titles}\n")
            + &self.samples().map(|levels| self.row(levels) + "\n").collect::<String>()
    }

    /// Stored, not packed, so that a cut in the file is a cut at a known time.
    pub(crate) fn sr(&self) -> Vec<u8> {
        let probes: String = self.names.iter().zip(1..).map(|(name, probe)| format!("probe{probe}={name}\n")).collect();
        let metadata = format!("[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\n{probes}unitsize=2\n");
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in
            [("metadata", metadata.into_bytes()), ("logic-1-1", self.samples().flat_map(u16::to_le_bytes).collect())]
        {
            zip.start_file(
                name,
                zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
            zip.write_all(&bytes).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }
}

/// What a host sends to the common backpack to show `Hello`, each byte with its time in microseconds.
pub(crate) fn port_bytes() -> Vec<(i64, u8)> {
    Traffic::hello()
        .changes
        .iter()
        .zip(0..)
        .map(|(&(at, levels), number)| (at + 200 * number, common(levels)))
        .collect()
}

/// With the backlight on.
pub(crate) fn common(levels: u16) -> u8 {
    (levels << 4 | levels >> 4 & 7 | 8) as u8
}

pub(crate) fn mjkdz(levels: u16) -> u8 {
    (levels & 15 | (levels & RS) << 2 | levels & RW | (levels & E) >> 2) as u8
}
