//! A stranger's design: how its files get in, and what it takes to pass.

use crate::sandbox::{COMSEG, Ran, Sandbox};
use crate::verilog::{ONE_VARIANT, VECTOR, altered, edited};
use rstest::rstest;
use serde_json::json;

const DUT: &str = "--dut dut.v --top controller";

/// A design with no parameters, around ours.
fn wrapped(body: &str) -> String {
    format!(
        "module top (input osc_i, por_n_i, reset_n_i, e_i, rs_i, rw_i, input [7:0] db_i, output [7:0] db_o,
           output db_oe_o, clk1_o, clk2_o, m_o, d_o, output [15:0] com_outer_o, com_low_o, output [39:0] seg_outer_o, seg_low_o);
         controller u (.*);
         {body}
         endmodule"
    )
}

fn with_top(body: &str) -> Sandbox {
    let sandbox = edited(&[]);
    sandbox.write("top.sv", wrapped(body));
    sandbox
}

#[rstest]
#[case::to_zero("      shift_o <= 7'd0;\n      data", "      data", "fails from all ones")]
#[case::of_a_memory(".wipe_cgram_i(~powered_q)", ".wipe_cgram_i(1'b0)", "fails from all ones")]
#[case::that_zeros_and_ones_both_hide(
    "      shift_o <= 7'd0;\n      data",
    "      if (&shift_o) shift_o <= 7'd0;\n data",
    "fails from random values"
)]
#[ignore = "needs Verilator"]
fn a_missing_reset_fails(#[case] text: &str, #[case] becomes: &str, #[case] hint: &str) {
    let sandbox = altered(text, becomes);
    sandbox.write("v.yaml", "steps: [wait: 60ms, command: [0x38, 0x0C], text: Hi, data: 0, expect: {screen: [Hi]}]");
    sandbox.comseg(&format!("run v.yaml {DUT} --out out")).exits(1).says(hint).says("missing reset");
    assert_eq!(sandbox.list("out"), ["v.png", "v.vcd"]);
}

#[rstest]
#[case::immediate(
    "always @(posedge osc_i) assert (!e_i || !rw_i) else $error(\"no reads\");\n always @(posedge e_i) assert (!rw_i) else $error(\"no reads\");",
    "no reads"
)]
#[case::concurrent("assert property (@(posedge osc_i) !com_outer_o[3]);", "top.sv:4")]
#[case::hang(
    "integer n = 0; always @(posedge com_outer_o[3]) while (m_o || !m_o) begin n = n + 1; if (n == -1 && e_i) $display(n); end",
    "the design hangs"
)]
#[ignore = "needs Verilator"]
fn a_design_that_stops_or_hangs_fails_with_a_message(#[case] body: &str, #[case] message: &str) {
    with_top(body).comseg("run v.yaml --dut dut.v top.sv --top top").exits(1).says(message);
}

#[test]
#[ignore = "needs Verilator"]
fn assertions_wait_for_the_reset_and_a_spare_input_is_low() {
    let sandbox = with_top("always @* assert ($onehot(com_outer_o) && !test_mode);");
    sandbox.write("top.sv", sandbox.read("top.sv").replace("input osc_i,", "input test_mode, osc_i,"));
    sandbox.comseg("run v.yaml --dut dut.v top.sv --top top").exits(0);
}

#[test]
#[ignore = "needs Verilator"]
fn a_design_that_drives_the_bus_in_a_write_fails() {
    altered("db_oe_o = e_i & rw_i", "db_oe_o = e_i")
        .comseg(&format!("run v.yaml {DUT}"))
        .exits(1)
        .says("E=1 and R/W=0");
}

#[test]
#[ignore = "needs Verilator"]
fn lists_folders_includes_and_defines_bring_a_design_in() {
    let sandbox = Sandbox::with("v.yaml", VECTOR);
    sandbox.write("rtl/core.v", edited(&[]).read("dut.v"));
    let checks = "`include \"limits.vh\"\n initial if (`FROM_LIST + `FROM_FLAG + `LIMIT != limits::SUM) $fatal;";
    sandbox.write("rtl/a_top.sv", wrapped(checks));
    sandbox.write("rtl/z_package.sv", "package limits; localparam SUM = 7; endpackage");
    sandbox.write("my headers/limits.vh", "`define LIMIT 4\n");
    sandbox.write("sim/inner.f", "+define+FROM_LIST=2 /* two\n lines */ ../rtl\n");
    sandbox.write("sim/all.f", "// The design.\r\n\"+incdir+${HEADERS}\"\r\n-F inner.f\r\n");
    let listed = |more: &[&str]| {
        let arguments = ["run", "v.yaml", "-f", "sim/all.f", "--top", "top"];
        Ran::of(sandbox.command(COMSEG).args(arguments).args(more).env("HEADERS", "my headers"))
    };
    listed(&["-DFROM_FLAG"]).exits(0);
    listed(&["-D", "FROM_FLAG=2"]).exits(1).says("rtl/a_top.sv:5");
    listed(&[]).exits(2).says("rtl/a_top.sv:5");
    let arguments =
        ["run", "v.yaml", "--dut", "rtl", "-I", "my headers", "-DFROM_LIST=2", "-DFROM_FLAG", "--top", "top"];
    Ran::of(sandbox.command(COMSEG).args(arguments)).exits(0);
}

#[rstest]
#[case("dut.v\ngone.v", "all.f:2: there is no `gone.v`")]
#[case("dut.v\n\n--timing", "all.f:3: `--timing` is not an option")]
#[case("$COMSEG_UNSET/dut.v", "all.f:1: the environment variable `COMSEG_UNSET` is not set")]
#[case("+define+1A", "all.f:1: `1A` is not NAME or NAME=VALUE")]
#[case("-f all.f", "all.f:1: the lists name one another")]
#[case("dut.v -I", "all.f:1: `-I` needs a value")]
#[case("# nothing", "no Verilog file")]
fn a_bad_list_is_refused_with_its_line(#[case] list: &str, #[case] message: &str) {
    let sandbox = edited(&[]);
    sandbox.write("all.f", list);
    sandbox.comseg("run v.yaml -f all.f --top controller").exits(2).says(message);
}

#[rstest]
#[ignore = "needs Verilator"]
fn readmem_finds_a_file_beside_its_source_and_a_miss_is_an_error(#[values("\"font.hex\"", "FILE")] name: &str) {
    let sandbox = edited(&[]);
    let body = format!(
        "localparam FILE = \"font.hex\"; reg [7:0] font[2]; initial begin $readmemh({name}, font); if (font[1] != 'h5A) $fatal; end"
    );
    sandbox.write("rtl/top.sv", wrapped(&body));
    let run = || sandbox.comseg("run v.yaml --dut dut.v rtl/top.sv --top top");
    run().exits(2).says("rtl/top.sv:4: $readmem finds no `font.hex`");
    sandbox.write("rtl/font.hex", "00 5A\n");
    run().exits(0);
    sandbox.write("rtl/font.hex", "00 5B\n");
    run().exits(1);
}

#[test]
#[ignore = "needs Verilator"]
fn a_port_mismatch_offers_a_wrapper_that_works_once_it_is_filled_in() {
    let sandbox = edited(&[]);
    let theirs = "module lcd (input clk, rst, EN, RS, RW, inout [7:0] data, output CL1, CL2, M, serial,
          output [15:0] com_outer, com_low, output [39:0] seg_outer, seg_low);
        wire [7:0] out; wire drives; assign data = drives ? out : 'z;
        controller u (clk, ~rst, 1'b1, EN, RS, RW, data, out, drives, CL1, CL2, M, serial, com_outer, com_low, seg_outer, seg_low);
        endmodule";
    sandbox.write("lcd.sv", theirs);
    let message = sandbox.comseg("run v.yaml --dut dut.v lcd.sv --top lcd").exits(2).says("--top lcd_wrapper").stderr;
    let wrapper = &message[message.find("module lcd_wrapper").unwrap()..];
    assert_eq!(wrapper.matches("TODO").count(), 2, "{wrapper}");
    sandbox.write("wrapper.v", wrapper.replace(".serial()", ".serial(d_o)").replace("assign d_o = 0;", ""));
    sandbox.comseg("run v.yaml --dut dut.v lcd.sv wrapper.v --top lcd_wrapper").exits(0);
}

#[test]
#[ignore = "needs Verilator"]
fn coverage_names_what_a_vector_leaves_out() {
    let sandbox = with_top("reg seen = 0;\n always @(posedge e_i) if (rs_i && rw_i)\n seen <= 1;");
    let run = |folder: &str| {
        sandbox.comseg(&format!("run v.yaml --dut dut.v top.sv --top top --json --coverage {folder}")).exits(0).json()
    };
    let before = run("before");
    let top = &before["coverage"]["files"][1];
    assert_eq!((&top["file"], &top["missed_lines"]), (&json!("top.sv"), &json!([5, 6])));
    assert!(top["missed_toggles"].as_array().unwrap().contains(&json!("seen")));
    assert!(sandbox.read("before/lcov.info").split("SF:top.sv").nth(1).unwrap().contains("DA:6,0\n"));
    sandbox.write("v.yaml", "steps: [init, command: 0x80, read: 0x20]");
    let after = run("after");
    assert_eq!(after["coverage"]["files"][1]["missed_lines"], json!([]));
    assert!(sandbox.read("after/lcov.info").split("SF:top.sv").nth(1).unwrap().contains("DA:6,1\n"));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&sandbox.read("after/coverage.json")).unwrap(),
        after["coverage"]
    );
}

/// Ours with the other choice wherever the datasheet leaves one.
fn contrary() -> Sandbox {
    edited(&[
        // Another phase of the scan and of the blink, and a quicker blink.
        ("cell_q <= FIRST_CELLS - 7'd1;", "cell_q <= 7'd3;"),
        ("blink_solid_o <= 1'b0;", "blink_solid_o <= 1'b1;"),
        ("by_chip(102400,", "by_chip(81920,"),
        // Quicker instructions, and a slower reset.
        ("by_chip(413, ", "by_chip(200, "),
        ("by_chip(10,     10,", "by_chip(5, 10,"),
        ("by_chip(11, ", "by_chip(6, "),
        ("by_chip(2700, ", "by_chip(3700, "),
        (".wipe_cgram_i(~powered_q)", ".wipe_cgram_i(1'b0)"),
        ("set_ddram_o | read |", "set_ddram_o | read | write_o | home_o |"),
        ("(cursor_shift & ~in_cgram_i)", "cursor_shift"),
        ("(at_line_start ? gap : 7'd0)", "7'd0"),
        ("folded(address_o + 7'd1, n_i)", "address_o == 7'h27 && n_i ? 7'h40 : address_o + 7'd1"),
        ("address_d = folded(value_i, n_i);", "address_d = value_i;"),
        ("(instruction & incoming != 8'h00)", "instruction"),
        ("if (!whole && !rw_i) high_q", "if (!whole) high_q"),
        ("{code_i[2:1], row}", "{code_i[1:0], row}"),
        (
            "assign index_o = index_of(folded(address_o, n_i), n_i);",
            "assign index_o = in_cgram_o ? 7'h7F : index_of(address_o, n_i);",
        ),
        (".next_slot_i(next_shown_slot)", ".next_slot_i(display ? next_shown_slot : 6'd63)"),
    ])
}

#[test]
#[ignore = "needs Verilator"]
fn a_design_that_guesses_otherwise_passes_what_the_datasheet_decides() {
    let sandbox = contrary();
    let fixed = ["[63:0] CHIP", "[7:0] WAVEFORM", "[23:0] ROM = CHIP"];
    let text = fixed.iter().fold(sandbox.read("dut.v"), |text, name| {
        text.replace(&format!("parameter {name}"), &format!("localparam {name}"))
    });
    sandbox.write("dut.v", text);
    let result = sandbox.comseg(&format!("run {DUT} --datasheet-only --json")).exits(0).json();
    assert!(result["passed"].as_u64().unwrap() > 140, "{}", result["passed"]);
    sandbox.comseg(&format!("random --seed 1 --cases 100 {DUT}")).exits(0);
    sandbox.comseg(&format!("random --seed 1 --cases 4 --assumed {DUT}")).exits(1);
}

#[test]
#[ignore = "needs Verilator"]
fn another_phase_passes_random_traffic_with_the_assumptions_too() {
    let sandbox =
        edited(&[("cell_q <= FIRST_CELLS - 7'd1;", "cell_q <= 7'd3;"), ("blink_q <= 17'd2;", "blink_q <= 17'd50000;")]);
    sandbox.comseg(&format!("random --seed 1 --cases 60 --assumed {ONE_VARIANT} {DUT}")).exits(0);
}

#[rstest]
#[case::a_screen("if (home_o) shift_o <= 7'd0;", "if (clear) shift_o <= 7'd0;")]
#[case::a_read(
    "if (prefetch) data_register_o <= next_data_i;",
    "if (prefetch) data_register_o <= next_data_i & 8'hDF;"
)]
#[ignore = "needs Verilator"]
fn random_traffic_finds_a_fault_without_lock_step_and_shrinks_it(#[case] text: &str, #[case] becomes: &str) {
    let sandbox = altered(text, becomes);
    let result = sandbox.comseg(&format!("random --seed 1 --cases 8 --json {ONE_VARIANT} {DUT}")).exits(1).json();
    let failure = &result["failures"][0];
    assert!(failure["steps"].as_u64().unwrap() <= 15, "{failure}");
    let vector = failure["vector"].as_str().unwrap();
    sandbox.comseg(&format!("run {vector} {DUT} --datasheet-only")).exits(1).says("differs");
    sandbox.comseg(&format!("run {vector} --backend verilator --datasheet-only")).exits(0).says("1 passed");
}
