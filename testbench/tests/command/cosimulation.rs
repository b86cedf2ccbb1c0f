//! The Verilog on the bench: alone, in lock-step, and as a user's design.

use crate::sandbox::{COMSEG, Ran, Sandbox};
use crate::verilog::{VECTOR, altered};
use rstest::rstest;
use serde_json::json;
use std::process::Stdio;

#[test]
#[ignore = "needs Verilator"]
fn the_suite_passes_in_lock_step() {
    Sandbox::new().comseg("run --strict --backend lockstep").exits(0).says(" 0 failed");
}

#[test]
#[ignore = "needs Verilator and lcov"]
fn the_suite_passes_alone_and_hits_every_line() {
    let sandbox = Sandbox::new();
    let result = sandbox.comseg("run --strict --backend verilator --coverage out --json").exits(0).json();
    let lines = &result["coverage"]["lines"];
    assert_eq!((&result["failed"], &lines["hit"]), (&json!(0), &lines["total"]), "{}", result["coverage"]);
    Ran::of(sandbox.command("lcov").args(["--summary", "out/lcov.info"]))
        .exits(0)
        .says(&format!("100.0% ({0} of {0} lines)", lines["total"]));
}

#[test]
#[ignore = "needs Verilator"]
fn random_traffic_in_lock_step_fills_every_bin_without_a_mismatch() {
    let result = Sandbox::new().comseg("random --backend lockstep --cases 500 --seed 2 --json").exits(0).json();
    assert_eq!((&result["mismatches"], &result["coverage"]["missed"]), (&json!(0), &json!([])));
}

#[test]
#[ignore = "needs Verilator"]
fn another_phase_passes_the_vectors_but_not_lock_step() {
    let sandbox = altered("clk1_end_q <= 1'b1;", "clk1_end_q <= 1'b0;");
    sandbox.comseg("run v.yaml --dut dut.v --top controller").exits(0);
    let report = sandbox.comseg("run v.yaml --dut dut.v --top controller --backend lockstep --out out").exits(1);
    report.says("mismatch in clock 0").says("CLK1 is 1 in the model and 0 in the Verilog");
    assert!(["module model", "module verilog"].iter().all(|scope| sandbox.read("out/v.vcd").contains(scope)));
}

#[test]
#[ignore = "needs Verilator"]
fn a_random_failure_is_shrunk_to_a_vector_that_replays() {
    let sandbox = altered("if (home_o) shift_o <= 7'd0;", "");
    let design = "--dut dut.v --top controller --backend lockstep";
    let result = sandbox
        .comseg(&format!("random --seed 1 --cases 20 --chip s6a0069 --waveform b --rom a00 --json {design}"))
        .exits(1)
        .json();
    let failure = &result["failures"][0];
    assert!(failure["steps"].as_u64().unwrap() <= 20, "{failure}");
    let vector = failure["vector"].as_str().unwrap();
    sandbox.comseg(&format!("run {vector} {design}")).exits(1).says("lock-step mismatch");
    sandbox.comseg(&format!("run {vector} --backend lockstep")).exits(0);
}

#[rstest]
#[case::never_scans("<< next_slot_i", "<< (next_slot_i & 6'd0)", 1, "time-out: the commons do not scan")]
#[case::always_busy("{busy, address_i}", "{1'b1, address_i}", 1, "time-out: the busy flag")]
#[case::finishes(
    "assign clk2_o = osc_i;",
    "assign clk2_o = osc_i; always @(posedge blink_q[9]) $finish;",
    1,
    "$finish"
)]
#[case::missing_port("clk1_o", "latch_o", 2, "`clk1_o` is missing")]
#[case::wrong_width(
    "output wire [SEGS-1:0] seg_low_o;",
    "output wire [SEGS:0] seg_low_o;",
    2,
    "`seg_low_o` is a 41-bit output"
)]
#[case::syntax("wire rst_n, n, f,", "wire wire rst_n, n, f,", 2, "dut.v:")]
#[ignore = "needs Verilator"]
fn a_bad_design_gets_a_clear_message(
    #[case] text: &str,
    #[case] becomes: &str,
    #[case] status: i32,
    #[case] cause: &str,
) {
    altered(text, becomes).comseg("run v.yaml --dut dut.v --top controller").exits(status).says(cause);
}

#[test]
#[ignore = "needs Verilator"]
fn a_design_without_parameters_skips_other_chips_and_its_file_name_stays_text() {
    let sandbox = altered("parameter [63:0] CHIP", "localparam [63:0] CHIP");
    let name = "-f $(touch x); y.v";
    sandbox.write(name, sandbox.read("dut.v"));
    sandbox.write("wide.yaml", "setup: {module: 48x2}\nsteps: [init]");
    let arguments = ["run", "v.yaml", "wide.yaml", &format!("--dut={name}"), "--top", "controller"];
    Ran::of(sandbox.command(COMSEG).args(arguments)).exits(0).says("1 passed, 0 failed, 1 skipped");
    sandbox.comseg("run wide.yaml --dut dut.v --top controller").exits(2).says("no vector suits");
    sandbox.comseg("run v.yaml --dut dut.v --top $(x)").exits(2).says("not the name of a Verilog module");
}

#[test]
#[ignore = "needs Verilator"]
fn two_runs_fill_an_empty_cache_at_once() {
    let sandbox = Sandbox::with("v.yaml", VECTOR);
    let mut command = sandbox.command(COMSEG);
    command
        .args(["run", "v.yaml", "--backend", "lockstep"])
        .env("COMSEG_CACHE", sandbox.path("a cache"))
        .stdout(Stdio::null());
    for mut run in [command.spawn().unwrap(), command.spawn().unwrap()] {
        assert!(run.wait().unwrap().success());
    }
    assert_eq!(sandbox.list("a cache").iter().filter(|name| name.ends_with(".so")).count(), 1);
}

#[test]
#[ignore = "needs Verilator"]
fn a_few_faults_are_caught() {
    Sandbox::new()
        .comseg("faults busy-a-clock-short d-a-dot-early write-prefetches m-never-flips")
        .exits(0)
        .says("4 caught, 0 survived");
}
