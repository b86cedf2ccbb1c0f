//! Which files make up a design, and that none of them is written over. Icarus stands for any simulator, being the quickest.

use crate::hdl_hosts::text;
use crate::sandbox::Sandbox;
use crate::verilog::edited;
use rstest::rstest;

const RUN: &str = "--for 30ms --boot 100ms --simulator icarus --expect-screen Hi";
const TOP: &str = "module board (input CLK_1MHZ, input [1:0] KEY, output LCD_E, LCD_RS, output [7:0] LCD_DATA);
    wire reset = ~KEY[1];
    starts_at_once host (.clk(CLK_1MHZ), .KEY(!reset), .LCD_E(LCD_E), .LCD_RS(LCD_RS), .LCD_DATA(LCD_DATA));
  endmodule";

fn host() -> String {
    text("starts_at_once.v").replace("input [1:0] KEY", "input KEY").replace("KEY[0]", "KEY")
}

fn stale_host() -> String {
    host().replace("\"i\"", "\"o\"")
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn a_project_folder_needs_no_flag_but_its_name() {
    let sandbox = Sandbox::with("p/rtl/top/board.v", TOP);
    sandbox.write("p/rtl/lcd/host.v", host());
    for copy in ["p/old/starts_at_once.v", "p/rtl/lcd/host - Copy.v", "p/db/host.v", "p/p.sim/host.v"] {
        sandbox.write(copy, stale_host());
    }
    sandbox.write("p/tb/board_tb.v", "module board_tb; board dut (); this is no Verilog endmodule");
    sandbox.write("p/rtl/blink.v", "module blink (input clk, output led); endmodule");
    let ran = sandbox.comseg(&format!("host p {RUN}")).exits(0).says("`board`, in p/rtl/top/board.v");
    ran.says("`CLK_1MHZ`, at 1MHz").says("`KEY[1]`, active low").says("p/rtl/lcd/host.v is taken, and not");
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn two_equal_claims_stop_the_run_until_a_project_file_or_the_user_decides() {
    let sandbox = Sandbox::with("board.v", TOP);
    sandbox.write("a/host.v", stale_host());
    sandbox.write("b/host.v", host());
    sandbox.comseg(&format!("host . {RUN}")).exits(2).says("name the file that you mean");
    sandbox.comseg(&format!("host . b/host.v {RUN}")).exits(0);
    sandbox.write(
        "p.qsf",
        "set_global_assignment -name VERILOG_FILE board.v\nset_global_assignment -name VERILOG_FILE b/host.v\n",
    );
    sandbox.comseg(&format!("host . {RUN}")).exits(0);
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn a_projects_constraints_give_the_clock() {
    let sandbox = Sandbox::with("host.v", host());
    sandbox.comseg(&format!("host . {RUN}")).exits(2).says("--clock clk=50MHz");
    sandbox.write("timing.sdc", "create_clock -period 500.0 [get_ports clk]");
    sandbox.comseg(&format!("host . {RUN}")).exits(0).says("`clk`, at 2MHz");
}

#[rstest]
#[case::a_named_file_comes_first("-y lib board.v host.v", 0)]
#[case::a_library_supplies_the_rest("-y lib\nboard.v", 1)]
#[case::by_its_extension("-y lib +libext+.vlg board.v --top-module board -Wall", 0)]
#[case::a_library_file_too("-v lib/starts_at_once.v board.v host.v", 0)]
#[ignore = "needs Icarus Verilog"]
fn a_list_means_what_it_means_to_verilator(#[case] list: &str, #[case] status: i32) {
    let sandbox = Sandbox::with("board.v", TOP);
    sandbox.write("host.v", host());
    sandbox.write("lib/starts_at_once.v", stale_host());
    sandbox.write("lib/starts_at_once.vlg", host());
    sandbox.write("lib/broken.v", "module broken (input a); no Verilog");
    sandbox.write("all.f", list);
    sandbox.comseg(&format!("host -f all.f {RUN}")).exits(status).says(if status == 0 { "│Hi " } else { "│Ho " });
}

#[rstest]
#[case("--junit defs.vh", "an input of the command")]
#[case("--html deeper.vh", "an input of the command")]
#[case("--junit font.hex", "an input of the command")]
#[case("--junit out --html ./out", "two outputs")]
#[ignore = "needs Verilator"]
fn no_output_replaces_an_input_or_another_output(
    #[case] outputs: &str,
    #[case] message: &str,
    #[values("host host.v --clock 1MHz --simulator icarus", "run v.yaml --dut dut.v --top controller")] command: &str,
) {
    let sandbox = edited(&[]);
    sandbox.write("host.v", format!("`include \"defs.vh\"\n{}", host()));
    sandbox.write("dut.v", format!("`include \"defs.vh\"\n{}", sandbox.read("dut.v")));
    sandbox.write("defs.vh", "`include \"deeper.vh\"\n");
    sandbox.write("deeper.vh", "`define FONT \"font.hex\"\n");
    sandbox.write("font.hex", "00\n");
    let files = || Vec::from_iter(sandbox.list(".").iter().map(|name| sandbox.read(name)));
    let before = files();
    sandbox.comseg(&format!("{command} {outputs}")).exits(2).says(message);
    assert_eq!(files(), before);
}

#[test]
#[ignore = "needs Verilator"]
fn a_controller_comes_from_a_deep_folder_with_a_keyword_as_a_name() {
    let sandbox = edited(&[]);
    sandbox.write("p/rtl/core/dut.v", sandbox.read("dut.v") + "module spare (input a); reg bit; endmodule");
    sandbox.write("p/backup/dut.v", "module controller (input a); endmodule");
    sandbox.write("p/tb/tb.v", "module tb; no Verilog endmodule");
    sandbox.comseg("run v.yaml --dut p --top controller").exits(0);
}
