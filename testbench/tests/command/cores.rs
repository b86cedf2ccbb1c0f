//! Controllers as people have them: in VHDL, on a system clock, or with only a bus.

use crate::sandbox::Sandbox;
use crate::verilog::edited;
use rstest::rstest;
use serde_json::Value;

const BUS_CORE: &str = "--dut bus_core.vhd --without 4-bit-bus";
const SHORTEST: &str = "--plan shortest --no-coverage --json";

/// Ours behind a PLL that no file declares. `DIVISOR` clocks make one of the oscillator, and `KEY[1]` is the reset.
const ON_AN_FPGA: &str = "module board #(parameter DIVISOR = 2) (
    input crystal, input [1:0] KEY, input e_i, rs_i, rw_i, input [7:0] db_i, output [7:0] db_o,
    output db_oe_o, clk1_o, clk2_o, m_o, d_o, output [15:0] com_outer_o, com_low_o, output [39:0] seg_outer_o, seg_low_o);
  wire fast;
  vendor_pll u_pll (.inclk0(crystal), .c0(fast));
  reg [7:0] count = 0;
  reg osc_i = 0;
  always @(posedge fast) begin
    count <= count == DIVISOR - 1 ? 0 : count + 1;
    osc_i <= count < DIVISOR / 2;
  end
  wire por_n_i = KEY[1], reset_n_i = 1;
  controller u (.*);
endmodule";
/// 2.5 MHz over 10 is 250 kHz.
const BOARD: &str = "--dut dut.v board.sv -G DIVISOR=10 --reset KEY[1]=0";

fn row<'a>(result: &'a Value, id: &str) -> &'a Value {
    result["requirements"].as_array().unwrap().iter().find(|row| row["id"] == id).unwrap()
}

fn failed(result: &Value) -> Vec<&str> {
    let rows = result["requirements"].as_array().unwrap().iter();
    rows.filter(|row| row["status"] == "failed").map(|row| row["id"].as_str().unwrap()).collect()
}

fn on_an_fpga() -> Sandbox {
    let sandbox = edited(&[]);
    sandbox.write("board.sv", ON_AN_FPGA);
    sandbox
}

#[test]
#[ignore = "needs GHDL"]
fn a_vhdl_core_is_signed_off_on_its_reads_and_its_twin_fails() {
    let (sandbox, signoff) = (Sandbox::with_examples(), format!("signoff {BUS_CORE} --clock 270kHz {SHORTEST}"));
    let result = sandbox.comseg(&signoff).exits(0).json();
    assert_eq!(result["plan"], "shortest");
    for met in ["clear", "next-line", "cgram-data", "data-time", "eight-bit-bus", "ignored-while-busy"] {
        assert_eq!(row(&result, met)["status"], "met", "{met}");
    }
    assert_eq!(row(&result, "cursor")["reason"], "the design has no COM and SEG");
    assert_eq!(row(&result, "four-bit-bus")["reason"], "the design has no 4-bit bus");

    // Clear must set I/D (S6A0069 p.12).
    let sound = sandbox.read("bus_core.vhd");
    sandbox.write("bus_core.vhd", sound.replace("            counts_up <= true;\n", ""));
    sandbox.write("v.yaml", "steps: [init, command: [0x04, 0x01], data: 0x41, status: {address: 1}]");
    let run = format!("run v.yaml {BUS_CORE} --clock 270kHz");
    sandbox.comseg(&run).exits(1);
    assert!(failed(&sandbox.comseg(&signoff).exits(1).json()).contains(&"clear-increments"));
    sandbox.write("bus_core.vhd", sound);
    sandbox.comseg(&run).exits(0).says("The reset is taken to be `reset`, active high");
}

/// The core is busy for 30 µs by its generic, so for 60 µs on half the clock. The sheet allows 39 µs.
#[rstest]
#[case("2MHz", 0)]
#[case("1MHz", 1)]
#[ignore = "needs GHDL"]
fn busy_times_follow_a_system_clock_and_a_generic(#[case] clock: &str, #[case] status: i32) {
    let sandbox = Sandbox::with_examples();
    sandbox.write("v.yaml", "steps: [wait: 40ms, command: 0x85, status: {busy: false, address: 5}]");
    sandbox.comseg(&format!("run v.yaml {BUS_CORE} --clock clk={clock} -G clock_khz=2000")).exits(status);
}

#[test]
#[ignore = "needs GHDL"]
fn random_traffic_keeps_to_what_a_core_has() {
    let (sandbox, random) = (Sandbox::with_examples(), "random --seed 1 --cases 2 --clock 270kHz");
    sandbox.comseg(&format!("{random} {BUS_CORE}")).exits(0).says("0 mismatches");
    sandbox.comseg(&format!("{random} {BUS_CORE},reads")).exits(2).says("nothing can be judged");
    sandbox.comseg(&format!("random {BUS_CORE}")).exits(2).says("--clock clk=");
}

#[test]
#[ignore = "needs Verilator"]
fn a_divided_oscillator_is_measured_and_signed_off() {
    let (sandbox, signoff) = (on_an_fpga(), format!("signoff {BOARD} {SHORTEST}"));
    sandbox.comseg(&format!("{signoff} --clock crystal=50MHz")).exits(2).says("board.sv:5").says("--clock fast=");
    let result = sandbox.comseg(&format!("{signoff} --clock crystal=50MHz --clock fast=2.5MHz")).exits(0).json();
    assert_eq!(result["fosc_hz"], 250_000);
    assert!(result["notes"].to_string().contains("`u_pll` at board.sv:5 is left empty"));
    for (id, status) in [("d-hold", "met"), ("two-lines", "met"), ("ignored-while-busy", "not-judged")] {
        assert_eq!(row(&result, id)["status"], status, "{id}");
    }
    sandbox.comseg(&format!("{signoff} --clock fast=5MHz")).exits(2).says("500 kHz");

    let result =
        sandbox.comseg(&format!("{signoff} --clock fast=2.5MHz --without reads,8-bit-bus,5x11-font")).exits(0).json();
    for (id, status) in [("four-bit-bus", "met"), ("clear", "not-judged"), ("tall-font", "not-judged")] {
        assert_eq!(row(&result, id)["status"], status, "{id}");
    }
}

/// 2.51 MHz over 10 is 251 kHz. A frame has 3200 clocks: 78.4 Hz.
#[test]
#[ignore = "needs Verilator"]
fn vectors_run_at_the_oscillator_that_the_design_makes() {
    let sandbox = on_an_fpga();
    let expected = "{screen: ['Hello, extension'], line_clocks: 200}";
    sandbox.write("v.yaml", format!("steps: [init, text: 'Hello, extension', expect: {expected}]"));
    sandbox.write("pinned.yaml", "setup: {fosc: 190kHz}\npinned: true\nsteps: [init]");
    let design = format!("{BOARD} --clock fast=2.51MHz --without 8-bit-bus");
    sandbox.comseg(&format!("run v.yaml pinned.yaml {design}")).exits(0).says("1 passed, 0 failed, 1 skipped");
    sandbox.comseg(&format!("plot {design} --expect-frame-rate 78.3Hz..78.5Hz")).exits(0);
}

#[rstest]
#[case("Hello, extension", 0)]
#[case("Hello, extensiom", 1)]
#[ignore = "needs Icarus"]
fn icarus_runs_a_whole_chip_with_its_extension_driver(#[case] screen: &str, #[case] status: i32) {
    let sandbox = edited(&[]);
    sandbox.write("v.yaml", format!("steps: [init, text: 'Hello, extension', expect: {{screen: ['{screen}']}}]"));
    sandbox
        .comseg("run v.yaml --dut dut.v --simulator icarus")
        .exits(status)
        .says("The top is taken to be `controller`");
}

#[rstest]
#[case("--dut bus_core.vhd --without colour", "5x11-font")]
#[case("--dut bus_core.vhd --simulator icarus", "give --simulator ghdl")]
#[case("--clock 27MHz", "--dut")]
fn flags_that_do_not_suit_the_design_are_refused(#[case] flags: &str, #[case] message: &str) {
    Sandbox::with_examples().comseg(&format!("signoff {flags}")).exits(2).says(message);
}
