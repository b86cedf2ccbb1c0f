//! The Verilog under Icarus, Verilator's own simulator and Yosys.

use crate::sandbox::{Ran, Sandbox, repository};
use rstest::rstest;
use serde_json::json;
use std::path::PathBuf;

fn sources(top: Option<&str>) -> Vec<PathBuf> {
    let blocks = repository().join("rtl-model/verilog").read_dir().unwrap().map(|entry| entry.unwrap().path());
    top.map(|top| repository().join(top)).into_iter().chain(blocks).collect()
}

fn icarus(sandbox: &Sandbox, top: &str, form: &str) -> Ran {
    Ran::of(sandbox.command("iverilog").args(["-g2005", "-o", "tb"]).args(sources(Some(top)))).exits(0);
    Ran::of(sandbox.command("vvp").args(["tb", form])).exits(0)
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn the_test_bench_to_copy_passes() {
    icarus(&Sandbox::new(), "rtl-model/icarus/controller_tb.v", "-none").says("PASS");
}

const HOST: &str = "testbench/tests/hosts/polling_host.v";

/// The host's chip is faster than the model's, so only the captured flag makes this pass.
fn check_dump(sandbox: &Sandbox, flags: &str) {
    let result =
        sandbox.comseg(&format!("replay host.vcd --power-on 0s --json --save-vector v.yaml {flags}")).exits(0).json();
    assert_eq!((&result["screen"], &result["bus"]), (&json!(["HDL", ""]), &json!("8bit")));
    // Ten polls that end low, and three data reads.
    assert_eq!((&result["reads_compared"], &result["resolution_s"]), (&json!(13), &json!(0.0)));
    sandbox.comseg("run v.yaml").exits(0);
}

#[rstest]
#[ignore = "needs Icarus Verilog"]
fn a_dump_from_icarus_replays(#[values("-vcd", "-fst", "-fst-space")] form: &str) {
    let sandbox = Sandbox::new();
    icarus(&sandbox, HOST, form);
    check_dump(&sandbox, "--strict");
}

#[rstest]
#[ignore = "needs Verilator"]
fn a_dump_from_verilator_replays(#[values("--trace", "--trace-fst")] form: &str) {
    let sandbox = Sandbox::new();
    let flags = [
        "--binary",
        form,
        "-MAKEFLAGS",
        "OPT_GLOBAL=-O0",
        "--trace-depth",
        "2",
        "--timescale",
        "1ns/1ns",
        "--top-module",
        "polling_host",
    ];
    Ran::of(sandbox.command("verilator").args(flags).args(sources(Some(HOST)))).exits(0);
    Ran::of(&mut sandbox.command(sandbox.path("obj_dir/Vpolling_host").to_str().unwrap())).exits(0);
    // Verilator 5.006 dumps some of the task's writes to R/W late, together with the rise of E.
    check_dump(&sandbox, "--strict --allow address-setup");
}

#[rstest]
#[ignore = "needs Yosys"]
fn it_synthesises_without_a_latch(#[values("controller", "extension_driver")] top: &str) {
    let script = format!(
        "hierarchy -check -top {top}; proc; select -assert-none t:$dlatch t:$adlatch t:$dlatchsr; synth_ice40 -top {top}; check -assert"
    );
    let log = Ran::of(Sandbox::new().command("yosys").args(["-p", &script]).args(sources(None)))
        .exits(0)
        .says("SB_DFF")
        .stdout;
    assert!(!log.contains("\nLatch inferred"));
}
