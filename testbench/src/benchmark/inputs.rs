//! The files that the benchmark feeds to the command.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// A 20x4 rewritten ten times a second. The 84 transfers take 3.6 ms.
pub(crate) fn rewriting(seconds: u64) -> String {
    let row = |address: &u8| format!("{{command: {address}}}, {{text: The quick brown fox.}}, ");
    let rows: String = [0x80, 0xC0, 0x94, 0xD4].iter().map(row).collect();
    let (times, screen) = (seconds * 10, "The quick brown fox., ".repeat(4));
    format!(
        "setup: {{module: 20x4}}\nsteps: [init, {{repeat: {{times: {times}, steps: [{rows}{{wait: 96.4ms}}]}}}}, {{expect: {{screen: [{screen}]}}}}]"
    )
}

pub(crate) fn idle(seconds: u64, blinks: bool) -> String {
    format!(
        "steps: [init, {{text: idle}}, {{command: {}}}, {{wait: {seconds}s}}, {{expect: {{line_clocks: 200}}}}]",
        0x0C | u8::from(blinks)
    )
}

/// Every step written out, so that reading is much of the work.
pub(crate) fn long_vector(steps: usize) -> String {
    "steps:\n  - init\n".to_owned() + &"  - data: 0x41\n".repeat(steps)
}

/// A 4-bit host that rewrites a 16x2 without rest, and nothing else: every change is work for the model.
pub(crate) fn write_vcd(path: &Path, megabytes: u64) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    let mut text = String::from("$timescale 1ns $end\n");
    for (code, name) in "!\"#$%&".chars().zip(["e", "rs", "d4", "d5", "d6", "d7"]) {
        text += &format!("$var wire 1 {code} {name} $end\n");
    }
    text += "$enddefinitions $end\n#0\n0!\n0\"\n0#\n0$\n0%\n0&\n";
    let line = |address: u16| [address].into_iter().chain(b"Pack my box with".map(|byte| 0x100 | u16::from(byte)));
    let bytes = [0x33, 0x32, 0x28, 0x0C].into_iter().chain(line(0x80).chain(line(0xC0)).cycle());
    let (mut now, mut lines, mut written) = (0u64, 0, 0);
    for byte in bytes {
        for nibble in [byte >> 4 & 0x0F, byte & 0x0F] {
            now += 50_000;
            let before = std::mem::replace(&mut lines, nibble << 1 | byte >> 8);
            text += &format!("#{now}\n");
            for (bit, code) in "\"#$%&".chars().enumerate().filter(|(bit, _)| (before ^ lines) >> bit & 1 == 1) {
                text += &format!("{}{code}\n", lines >> bit & 1);
            }
            text += &format!("#{}\n1!\n#{}\n0!\n", now + 1000, now + 2000);
        }
        file.write_all(text.as_bytes())?;
        written += std::mem::take(&mut text).len() as u64;
        if written >= megabytes * 1_000_000 {
            break;
        }
    }
    file.flush()
}
