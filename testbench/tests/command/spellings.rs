//! Vectors as people save and spell them.

use crate::sandbox::{Sandbox, utf16};
use rstest::rstest;

const VECTOR: &str = "Setup: {Module: 16X2, FOSC: 270 KHz, Pace: None}

Steps:
  - Init
  - Command: 38H
  - WAIT: 39 µs
  - command: 0b0000_0001
  - wait: 1,53 ms
  - text: 2500
  - wait: 43us
  - text: °
  - wait: 43us
  - status: {busy: off}
  - expect: {screen: [2°], backlight: on}
Violations: BUSY
";

#[rstest]
#[case::plain(VECTOR.into())]
#[case::bom(format!("\u{FEFF}{VECTOR}").into())]
#[case::crlf(VECTOR.replace('\n', "\r\n").into())]
#[case::utf16(utf16(VECTOR))]
#[case::utf16_without_bom(utf16(VECTOR)[2..].into())]
#[case::windows_1252(VECTOR.chars().map(|c| c as u8).collect())]
#[case::stray_byte([VECTOR.as_bytes(), b"# \x92\n"].concat())]
#[case::comment_above(format!("# My vector\n\n{VECTOR}").into())]
fn the_same_vector_saved_another_way(#[case] bytes: Vec<u8>) {
    Sandbox::with("v.yaml", bytes).comseg("run v.yaml").exits(0).says("1 passed");
}

#[test]
fn text_is_taken_as_written() {
    let vector = "steps: [init, text: 2500, text: 1.50, text: 0x1F, text: no, expect: {screen: [25001.500x1Fno]}]";
    Sandbox::with("v.yaml", vector).comseg("run v.yaml").exits(0);
}
