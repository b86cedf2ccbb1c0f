//! Our Verilog, changed, as a design to test with.

use crate::sandbox::Sandbox;
use comseg_model::VERILOG;

pub(crate) const VECTOR: &str =
    "setup: {pace: poll}\nsteps: [init, text: Hello, expect: {screen: [Hello], frame_rate: 84.4Hz}]";
/// Keeps random traffic to one build.
pub(crate) const ONE_VARIANT: &str = "--chip s6a0069 --waveform b --rom a00";

/// With each text replaced, as `dut.v`, beside [`VECTOR`] as `v.yaml`.
pub(crate) fn edited(changes: &[(&str, &str)]) -> Sandbox {
    let verilog =
        changes.iter().fold(VERILOG.iter().map(|file| file.text).collect(), |verilog: String, (text, becomes)| {
            assert!(verilog.contains(text), "{text}");
            verilog.replace(text, becomes)
        });
    let sandbox = Sandbox::with("dut.v", verilog);
    sandbox.write("v.yaml", VECTOR);
    sandbox
}

pub(crate) fn altered(text: &str, becomes: &str) -> Sandbox {
    edited(&[(text, becomes)])
}
