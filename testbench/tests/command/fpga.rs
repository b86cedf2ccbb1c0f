//! The Verilog as gates: its size, its netlist, its glitches and its reset.

use crate::sandbox::{Ran, Sandbox, repository};
use crate::verilog::edited;
use rstest::rstest;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

fn yosys(sandbox: &Sandbox, script: &str) {
    Ran::of(sandbox.command("yosys").args(["-q", "-p", script, "dut.v"])).exits(0);
}

fn testbench(name: &str) -> PathBuf {
    repository().join("testbench/tests/hosts").join(name)
}

#[test]
#[ignore = "needs Yosys, nextpnr and Verilator"]
fn it_fits_1280_logic_cells_and_its_netlist_runs_in_lock_step() {
    let sandbox = edited(&[]);
    yosys(&sandbox, "synth_ice40 -top controller -json placed.json; write_verilog -noattr netlist.v");
    let place = ["--hx8k", "--package", "ct256", "--freq", "1", "--json", "placed.json", "--report", "report.json"];
    Ran::of(sandbox.command("nextpnr-ice40").args(place)).exits(0);
    let used = &serde_json::from_str::<Value>(&sandbox.read("report.json")).unwrap()["utilization"];
    assert!(used["ICESTORM_LC"]["used"].as_u64().unwrap() <= 1280, "{used}");
    // Two for DDRAM's ports, two for CGRAM's, and four side by side for the ROM's 50 bits.
    assert_eq!(used["ICESTORM_RAM"]["used"], json!(8));

    let program = Ran::of(sandbox.command("sh").args(["-c", "command -v yosys"])).exits(0).stdout;
    let cells = Path::new(program.trim()).parent().unwrap().join("../share/yosys/ice40/cells_sim.v");
    let vectors =
        ["instructions/clear", "glyphs/eight-glyphs", "glyphs/rom-a00", "scan/duty-11-b", "state/write-data-one-line"];
    let vectors = vectors.map(|name| format!("{}/vectors/{name}.yaml", repository().display())).join(" ");
    let design = format!("--dut netlist.v {} -D NO_ICE40_DEFAULT_ASSIGNMENTS --top controller", cells.display());
    sandbox.comseg(&format!("run {vectors} --backend lockstep {design}")).exits(0).says("5 passed, 0 failed\n");
}

/// Every gate and register takes one unit of time.
#[rstest]
#[case::ours(&[], "PASS")]
#[case::commons_decoded_after_the_register(
    &[("output reg  [COMS-1:0] com_outer_o", "output wire [COMS-1:0] com_outer_o"),
      ("com_outer_o <= COM1 << POWER_ON_SLOT;", "slot_q <= POWER_ON_SLOT;"),
      ("com_outer_o <= selected;", "slot_q <= next_slot_i;"),
      ("  localparam [COMS-1:0] COM1 = 1;", "localparam [COMS-1:0] COM1 = 1; reg [5:0] slot_q; assign com_outer_o = COM1 << slot_q;")],
    "FAIL: COM"
)]
#[case::clk1_gated_by_the_clock(&[("clk1_start_q ^ clk1_end_q;", "line_end_o & ~(osc_i ^ (cell_q[0] ^ dot_q[0] ^ dot_q[1] ^ dot_q[2]));")], "FAIL: CLK1")]
#[ignore = "needs Yosys and Icarus Verilog"]
fn no_output_glitches_in_a_unit_delay_simulation(#[case] changes: &[(&str, &str)], #[case] verdict: &str) {
    let sandbox = edited(changes);
    yosys(
        &sandbox,
        "synth -flatten -top controller -run :fine; techmap; opt -fast; abc -g AND,OR,XOR,MUX; opt_clean -purge; splitnets; write_verilog -noattr gates.v",
    );
    let delayed = |line: &str| match line.trim_start().strip_prefix("assign ") {
        Some(rest) if rest.contains(['&', '|', '^', '~', '?']) => format!("assign #1 {rest}\n"),
        _ => line.replace(" <= ", " <= #1 ") + "\n",
    };
    sandbox.write(
        "gates.v",
        "`timescale 1ns / 1ns\n".to_owned() + &sandbox.read("gates.v").lines().map(delayed).collect::<String>(),
    );
    Ran::of(sandbox.command("iverilog").args(["-g2005", "-o", "tb", "gates.v"]).arg(testbench("glitch_tb.v"))).exits(0);
    Ran::of(sandbox.command("vvp").arg("tb")).exits(0).says(verdict);
}

#[rstest]
#[case::icarus("iverilog -g2005 -s early_reset_tb -o tb \"$0\" dut.v && vvp tb")]
#[case::verilator(
    "verilator --binary -Wno-fatal --timescale 1ns/1ns --top-module early_reset_tb \"$0\" dut.v && obj_dir/Vearly_reset_tb"
)]
#[ignore = "needs Icarus Verilog and Verilator"]
fn a_reset_that_is_low_from_time_zero_works_wherever_it_ends(#[case] command: &str) {
    Ran::of(edited(&[]).command("sh").args(["-c", command]).arg(testbench("early_reset_tb.v"))).exits(0).says("PASS");
}
