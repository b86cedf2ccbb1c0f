//! `comseg host` on HDL as people have it: either language, any of the three simulators, and a vendor's blocks.

use crate::sandbox::{COMSEG, Ran, Sandbox, input, rules_in};
use rstest::rstest;
use serde_json::json;

const AT_1_MHZ: &str = "--clock clk=1MHz --for 100ms";
const CONFIGURED: &str = "--clock clk=1MHz --for 30ms --boot 100ms --expect-screen Hi";
const ICARUS: &str = "--simulator icarus";

pub(crate) fn text(name: &str) -> String {
    String::from_utf8(input(&format!("hdl/{name}"))).unwrap()
}

fn with(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    names.iter().for_each(|name| sandbox.write(name, text(name)));
    sandbox
}

fn changed(sandbox: Sandbox, name: &str, changes: &[(&str, &str)]) -> Sandbox {
    for (text, becomes) in changes {
        assert!(sandbox.read(name).contains(text), "{text}");
        sandbox.write(name, sandbox.read(name).replace(text, becomes));
    }
    sandbox
}

fn plain(changes: &[(&str, &str)]) -> Sandbox {
    changed(with(&["plain.vhd"]), "plain.vhd", changes)
}

#[rstest]
#[ignore = "needs Verilator and Icarus Verilog"]
fn a_strobe_on_the_first_clock_is_judged(#[values("verilator", "icarus")] simulator: &str) {
    let sandbox = with(&["e_high_at_first_clock.v"]);
    let host = format!("host e_high_at_first_clock.v --clock clk=1MHz --for 200ms --simulator {simulator} --json");
    let ran = sandbox.comseg(&host).exits(1).says("--boot 30ms is the least");
    assert!(rules_in(&ran.json()).contains(&"power-on-wait"));
}

/// E first rises 17 µs after the reset, and the S6A0069 needs 30 ms.
#[test]
#[ignore = "needs Verilator"]
fn a_host_that_starts_at_once_is_told_the_least_boot() {
    let (sandbox, host) = (with(&["starts_at_once.v"]), "host starts_at_once.v --clock clk=1MHz --for 40ms");
    let tied = format!("{host} --tie KEY=3");
    sandbox
        .comseg(&tied)
        .exits(1)
        .says("takes time to configure")
        .says("--boot 30ms is the least that passes")
        .says("│Hi ");
    sandbox.comseg(&format!("{tied} --boot 30ms --expect-screen Hi")).exits(0);
    sandbox.comseg(&format!("{tied} --boot 29ms")).exits(1);
    sandbox.comseg(&format!("{host} --reset KEY[0]=0 --boot 100ms --expect-screen Hi")).exits(0);
    sandbox.comseg(&format!("{host} --boot 100ms --expect-screen Hi")).exits(0).says("`KEY[0]`, active low");
    sandbox.comseg(&format!("{host} --reset KEY[2]=0")).exits(2).says("no bit 2");
    sandbox.comseg(&format!("{host} --reset KEY=0")).exits(2).says("name one of them");
}

#[test]
#[ignore = "needs Verilator"]
fn a_keyword_of_systemverilog_may_be_a_name() {
    with(&["old_keyword.v", "starts_at_once.v"])
        .comseg(&format!("host old_keyword.v starts_at_once.v {CONFIGURED}"))
        .exits(0);
}

#[test]
#[ignore = "needs Verilator"]
fn a_missing_block_that_the_display_does_not_need_is_left_empty() {
    let sandbox = with(&["unrelated_pll.v", "starts_at_once.v"]);
    sandbox.comseg(&format!("host . {CONFIGURED}")).exits(0).says("unrelated_pll.v:3 is left empty").says("`altpll`");
}

#[rstest]
#[ignore = "needs Verilator and Icarus Verilog"]
fn a_pll_that_clocks_the_display_is_asked_for(#[values("verilator", "icarus")] simulator: &str) {
    let sandbox = changed(
        with(&["starts_at_once.v"]),
        "starts_at_once.v",
        &[("reg [11:0] t;", "reg [11:0] t = 0;"), ("reg [3:0] n;", "reg [3:0] n = 0;"), ("reg LCD_E", "reg LCD_E = 0")],
    );
    sandbox.write("pll.v", "module pll (input inclk0, output c0, locked);\n altpll u (inclk0, c0, locked);\n defparam u.inclk0_input_frequency = 250000, u.clk0_multiply_by = 1, u.clk0_divide_by = 4;\nendmodule");
    sandbox.write(
        "top.v",
        "module top (input clk, output e, rs, output [7:0] db);
           wire slow, buffered, is_locked;
           pll u_pll (.inclk0(clk), .c0(slow), .locked(is_locked));
           BUFG u_buffer (.I(slow), .O(buffered));
           starts_at_once host (buffered, {2{is_locked}}, e, rs, db);
         endmodule",
    );
    let host = format!("host . --clock clk=4MHz --for 30ms --boot 100ms --expect-screen Hi --simulator {simulator}");
    sandbox.comseg(&host).exits(2).says("top.v:3: the display depends on `slow`").says("--clock slow=1MHz");
    sandbox.comseg(&format!("{host} --clock slow=1MHz")).exits(0);
}

#[test]
#[ignore = "needs Verilator"]
fn with_no_strobe_the_pins_are_described() {
    let host = "host e-never-falls.v --clock clk=50MHz --for 1ms";
    with(&["e-never-falls.v"]).comseg(host).exits(2).says("`enb` is E, and rises once").says("never falls");
}

#[rstest]
#[case::as_it_is(&[], "")]
#[case::with_no_start_values(&[(" := (others => '0')", ""), ("integer range 0 to 20 := 0", "integer")], "")]
#[case::with_a_buffer_and_an_inout(&[("lcd_rs : out", "lcd_rs : buffer"), ("lcd_data : out", "lcd_data : inout")], "")]
#[case::in_vhdl_2008(&[("process (clk)", "process (all)")], "")]
#[case::with_generics(&[("  port (", "generic (bits : positive; first : natural := 0);\n port ("), ("(7 downto 0)", "(bits - 1 downto 0)"), ("n = 15", "n = first")], "-G bits=8 -G FIRST=15")]
#[case::with_a_vendors_library(&[("entity plain", "library unisim; use unisim.vcomponents.all;\nentity plain"), ("  lcd_rs <=", "u : STARTUP port map (clk => clk);\n lcd_rs <=")], "")]
#[case::with_a_counter_that_outruns_its_range(&[("0 to 20 :=", "0 to 16 :=")], "")]
#[case::with_a_counter_that_wraps(&[("std_logic_vector(11 downto 0) := (others => '0')", "integer range 0 to 4095"), ("t(11 downto 4)", "t / 16")], "")]
#[case::with_a_short_sensitivity_list(&[("lcd_rs <= '1' when n > 17 else '0';", "process (rest) begin if n > 17 then lcd_rs <= '1'; else lcd_rs <= rest; end if; end process;"), ("  signal n", "signal rest : std_logic;\n signal n")], "")]
#[case::with_a_flag(&[], "--simulator-flag --std=08")]
#[ignore = "needs GHDL"]
fn vhdl_needs_no_testbench(#[case] changes: &[(&str, &str)], #[case] flags: &str) {
    plain(changes).comseg(&format!("host plain.vhd {AT_1_MHZ} --expect-screen Hi {flags}")).exits(0);
}

#[test]
#[ignore = "needs GHDL"]
fn a_vhdl_host_that_polls_passes_and_its_twin_fails() {
    let (sandbox, host) = (Sandbox::with_examples(), "host polling_host.vhd --clock 1MHz --for 60ms");
    let result = sandbox.comseg(&format!("{host} --corners --json")).exits(0).json();
    assert_eq!((&result["screen"][0], &result["bus"]), (&json!("VHDL"), &json!("4bit")));
    sandbox.comseg(&format!("{host} -G broken=true")).exits(1).says("error [");
}

#[test]
#[ignore = "needs GHDL"]
fn vhdl_files_come_in_any_order_and_a_plls_output_is_a_clock() {
    let sandbox = with(&["plain.vhd"]);
    sandbox.write("z.vhd", "package sizes is constant bits : natural := 8; end;");
    sandbox.write(
        "a.vhd",
        "library ieee, mine; use ieee.std_logic_1164.all; use mine.sizes.all;
         entity Board is port (CLOCK_12 : in std_logic; E, RS : out std_logic; DB : out std_logic_vector(bits - 1 downto 0)); end;
         architecture a of board is
           component plain port (clk : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_data : out std_logic_vector(7 downto 0)); end component;
           signal slow : std_logic;
         begin
           u_pll : entity mine.pll port map (inclk0 => clock_12, c0 => slow);
           u : plain port map (slow, e, rs, db);
         end;",
    );
    let host = "host a.vhd plain.vhd z.vhd --for 85ms --expect-screen Hi";
    sandbox.comseg(host).exits(2).says("a.vhd:7: the display depends on `slow`");
    sandbox.comseg(&format!("{host} --clock u_pll.c0=1MHz")).exits(0).says("`CLOCK_12`, at 12MHz");
}

#[rstest]
#[case::syntax("t <= t + 1;", "t <= t + ;", 2, "plain.vhd:13")]
#[case::range("n + 1;", "40;", 2, "plain.vhd:14")]
#[case::assertion("  lcd_rs <=", "assert n < 2 report \"late\" severity failure;\n lcd_rs <=", 1, "late")]
#[case::two_drivers("  lcd_rs <=", "lcd_e <= '0';\n lcd_rs <=", 2, "`lcd_e`, which is E, is unknown")]
#[case::generic("  port (", "generic (mhz : natural);\n port (", 2, "-G mhz=VALUE")]
#[ignore = "needs GHDL"]
fn vhdl_that_goes_wrong_gets_a_clear_message(
    #[case] text: &str,
    #[case] becomes: &str,
    #[case] status: i32,
    #[case] message: &str,
) {
    plain(&[(text, becomes)]).comseg(&format!("host plain.vhd {AT_1_MHZ}")).exits(status).says(message);
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn icarus_answers_reads_and_acknowledges() {
    let sandbox = Sandbox::with_examples();
    let polling = format!("host polling_host.v --clock 1MHz -D CLOCK_MHZ=1 --for 50ms --expect-screen Hello {ICARUS}");
    sandbox.comseg(&format!("{polling} --strict")).exits(0).says("`rst_n`, active low");
    sandbox.comseg(&format!("{polling} -D BROKEN")).exits(1).says("error [busy]");
    sandbox.comseg(&format!("host i2c_host.v --clock 1MHz --for 100ms --expect-screen Hello {ICARUS}")).exits(0);
}

#[rstest]
#[case::a_clash("lcd_rw ? 8'hZZ : data", "lcd_rw ? 8'hFF : data", "error [bus-contention]")]
#[case::a_missing_reset(
    "{lcd_rs, lcd_rw, lcd_e, is_ready} <= 4'b0001",
    "{lcd_rs, lcd_rw, is_ready} <= 1",
    "has no reset"
)]
#[ignore = "needs Icarus Verilog"]
fn icarus_sees_what_two_logic_values_hide(#[case] text: &str, #[case] becomes: &str, #[case] message: &str) {
    let host = format!("host polling_host.v --clock 1MHz -D CLOCK_MHZ=1 --for 50ms {ICARUS}");
    changed(Sandbox::with_examples(), "polling_host.v", &[(text, becomes)]).comseg(&host).exits(1).says(message);
}

#[rstest]
#[ignore = "needs Verilator and Icarus Verilog"]
fn a_parameter_and_a_flag_pass_through(#[values("verilator", "icarus")] simulator: &str) {
    let changes =
        [("starts_at_once (", "starts_at_once #(parameter FIRST = 0) ("), ("\"H\"", "FIRST"), ("\"i\"", "`SECOND")];
    let sandbox = changed(with(&["starts_at_once.v"]), "starts_at_once.v", &changes);
    let host = format!("host starts_at_once.v {CONFIGURED} --simulator {simulator} --simulator-flag -DSECOND=105");
    sandbox.comseg(&format!("{host} -G FIRST=72")).exits(0);
    sandbox.comseg(&format!("{host} -G THIRD=1")).exits(2).says("THIRD");
}

#[test]
#[ignore = "needs Verilator"]
fn a_run_that_guessed_the_lines_goes_on_from_the_guess() {
    let sandbox = Sandbox::with("unnamed.v", include_str!("../../benchmark/src/unnamed.v"));
    sandbox.comseg("host unnamed.v --clock 50MHz --for 90ms").exits(0).says("e=p1,rs=p2").says("│Hello, world ");
}

#[rstest]
#[case("plain.vhd", "apt-get install ghdl")]
#[case("starts_at_once.v --simulator icarus", "apt-get install iverilog")]
#[case("plain.vhd --simulator icarus", "give --simulator ghdl")]
fn a_simulator_that_is_missing_or_wrong_is_named(#[case] files: &str, #[case] message: &str) {
    let (sandbox, host) = (with(&["plain.vhd", "starts_at_once.v"]), format!("host {files} {AT_1_MHZ}"));
    Ran::of(sandbox.command(COMSEG).args(host.split(' ')).env("PATH", "")).exits(2).says(message);
}

#[rstest]
#[case::an_instance_with_no_name("output e, rs, output [7:0] data", "starts_at_once (clk, 2'd3, e, rs, data);")]
#[case::an_e_that_is_called_oe("output oe, rs, output [7:0] data", "starts_at_once u (clk, 2'd3, oe, rs, data);")]
#[case::a_differential_clock(
    "output e, rs, output [7:0] data",
    "wire c; IBUFGDS b (.O(c), .I(clk), .IB(~clk)); starts_at_once u (c, 2'd3, e, rs, data);"
)]
#[case::a_header_after_many_other_pins(
    "output [15:0] A, B, C, D, E1, output [15:0] HEADER",
    "assign {A, B, C, D, E1, HEADER[15:10]} = 0; starts_at_once u (clk, 2'd3, HEADER[8], HEADER[9], HEADER[7:0]);"
)]
#[ignore = "needs Verilator"]
fn a_board_design_runs_as_quartus_takes_it(#[case] ports: &str, #[case] body: &str) {
    // A guess at the lines takes more than two letters.
    let longer = [("n < 6", "n < 15"), ("n == 4 ? \"H\" : \"i\"", "8'(\"Hello world\" >> 8 * (14 - n))")];
    let sandbox = changed(with(&["starts_at_once.v"]), "starts_at_once.v", &longer);
    sandbox.write("top.v", format!("module top (input clk, {ports});\n{body}\nendmodule"));
    sandbox.comseg("host . --clock clk=1MHz --for 70ms --boot 100ms").exits(0).says("│Hello world");
}
