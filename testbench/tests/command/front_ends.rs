//! The same reads and writes through every front end, which must give the same screen, findings and last line.

use crate::sandbox::{Ran, Sandbox, repository};
use comseg::{Lcd, Line, Picoseconds, Setup};
use embedded_hal::digital::{InputPin, OutputPin};
use rstest::rstest;
use std::fmt::Write;

/// The pins from `us` on. In a read, `db` is what the display must answer.
#[derive(Clone, Copy)]
struct Change {
    us: u64,
    rs: bool,
    rw: bool,
    e: bool,
    db: u8,
}

/// When each transfer starts in µs, RS, R/W and the byte. E is high from 1 µs after that to 2 µs.
const TRANSFERS: [(u64, bool, bool, u8); 12] = [
    (50_000, false, false, 0x38),
    (50_100, false, false, 0x0C),
    (50_200, false, false, 0x01),
    (50_300, false, true, 0x80),
    // 1 ms after Clear, so it is lost.
    (51_200, true, false, b'X'),
    (53_000, true, false, b'H'),
    (53_100, true, false, b'i'),
    (53_200, false, true, 0x02),
    (53_300, false, false, 0x81),
    (53_400, true, true, b'i'),
    (53_500, false, false, 0xB0),
    (53_600, true, false, b'!'),
];

/// Clear takes 1.53 ms at 270 kHz and was given 1 ms, which asks for 413 kHz. 0x30 lies eight past the first line's end.
const EXPECTED: [&str; 5] = [
    "Hi",
    "        !",
    "error [busy] at 51.2020 ms: Write data 0x58 'X' (ignored): Clear needs 1.53 ms at 270 kHz; the next write came after 1.00 ms",
    "warning [bad-address] at 53.5020 ms",
    "the host needs an oscillator of 413 kHz or more; 12 strobes",
];

fn changes() -> impl Iterator<Item = Change> {
    let strobe = |(us, rs, rw, db)| [0, 1, 2].map(|after| Change { us: us + after, rs, rw, e: after == 1, db });
    TRANSFERS.into_iter().flat_map(strobe)
}

/// With the hosts of `tests/hosts/scripted`, and the changes as each of them reads them.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell(&format!("cp {}/testbench/tests/hosts/scripted/* .", repository().display())).exits(0);
    let (mut hex, mut vcd) = (String::new(), String::from("$timescale 1us $end\n$var wire 8 ! db [7:0] $end\n"));
    let (mut vector, mut now) = (String::from("steps:\n"), 0);
    vcd += "$var wire 1 r rs $end\n$var wire 1 w rw $end\n$var wire 1 e e $end\n$enddefinitions $end\n#0\n0r\n0w\n0e\n";
    for Change { us, rs, rw, e, db } in changes() {
        let [rs_bit, rw_bit, e_bit] = [rs, rw, e].map(u8::from);
        _ = writeln!(hex, "{us:05X}{:X}{db:02X}", rs_bit | rw_bit << 1 | e_bit << 2);
        _ = writeln!(vcd, "#{us}\n{rs_bit}r\n{rw_bit}w\n{e_bit}e\nb{db:08b} !");
        let (wait, db) = (us - std::mem::replace(&mut now, us), if rw { "z".into() } else { db.to_string() });
        _ = writeln!(vector, " - wait: {wait}us\n - pins: {{rs: {rs}, rw: {rw}, e: {e}, db: {db}}}");
    }
    sandbox.write("script.hex", hex);
    sandbox.write("script.vcd", vcd);
    sandbox.write("script.yaml", vector);
    sandbox
}

/// What a front end gave, in the order of [`EXPECTED`].
fn told(rows: Vec<String>, findings: Vec<String>, summary: &str) -> Vec<String> {
    [rows, findings, vec![summary.into()]].concat()
}

fn from_json(ran: Ran) -> Vec<String> {
    let report = ran.json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let finding = |each: &serde_json::Value| {
        let (at, message) = (each["time_s"].as_f64().unwrap() * 1e3, text(&each["message"]));
        format!("{} [{}] at {at:.4} ms: {message}", text(&each["severity"]), text(&each["rule"]))
    };
    assert_eq!((&report["passed"], report["reads_differing"].as_u64().unwrap_or(0)), (&false.into(), 0));
    let [rows, findings] = ["screen", "violations"].map(|key| report[key].as_array().unwrap().iter());
    told(rows.map(text).collect(), findings.map(finding).collect(), &text(&report["summary"]))
}

fn from_printout(ran: Ran) -> Vec<String> {
    let lines: Vec<&str> = ran.stdout.lines().filter_map(|line| line.strip_prefix("comseg: ")).collect();
    let (last, others) = lines.split_last().unwrap_or_else(|| panic!("{}{}", ran.stdout, ran.stderr));
    let rows = others.iter().filter_map(|line| line.strip_prefix("| ")).map(str::to_owned).collect();
    // The other front ends are compared by their violations alone. Here 0xB0 earns a hint, as 0x90 with D5 high.
    let is_violation = |line: &&&str| !line.starts_with("| ") && !line.starts_with("hint [");
    let findings = others.iter().filter(is_violation).map(|&line| line.to_owned()).collect();
    told(rows, findings, last.strip_prefix("FAIL; ").unwrap())
}

fn through_embedded_hal() -> Vec<String> {
    use Line::{D0, D1, D2, D3, D4, D5, D6, D7};
    let lcd = Lcd::new(&Setup::new("16x2").unwrap()).unwrap();
    lcd.set_pin_cost(Picoseconds::ZERO);
    let mut data = [D0, D1, D2, D3, D4, D5, D6, D7].map(|line| lcd.open_drain_pin(line));
    for Change { us, rs, rw, e, db } in changes() {
        lcd.advance_to(Picoseconds::us(us)).unwrap();
        if rw && !e && lcd.output().1 != 0 {
            assert_eq!(data.iter_mut().rev().fold(0, |byte, pin| byte << 1 | u8::from(pin.is_high().unwrap())), db);
        }
        for (line, level) in [(Line::E, e), (Line::Rs, rs), (Line::Rw, rw)] {
            lcd.pin(line).set_state(level.into()).unwrap();
        }
        (0..).zip(&mut data).for_each(|(bit, pin)| pin.set_state((rw || db >> bit & 1 == 1).into()).unwrap());
    }
    let findings = lcd.violations().iter().map(ToString::to_string).collect();
    told(lcd.screen(), findings, lcd.verdict().strip_prefix("FAIL; ").unwrap())
}

const CC: &str = "cc -Wall -Wextra -Werror -I$COMSEG_C -L$COMSEG_LIB";
const VERILOG: &str = "-I$COMSEG_C/hdl scripted_tb.sv scripted.v $COMSEG_C/hdl/comseg_lcd.sv";

#[rstest]
#[case::vector("comseg show script.yaml --json".into(), from_json)]
#[case::capture("comseg replay script.vcd --power-on 0s --resolution 0 --json".into(), from_json)]
#[ignore = "needs Verilator"]
#[case::host("comseg host scripted.v --clock clk=1MHz --for 60ms --json".into(), from_json)]
#[ignore = "needs a C compiler"]
#[case::c(format!("{CC} scripted.c -lcomseg && ./a.out"), from_json)]
#[ignore = "needs Icarus Verilog"]
#[case::icarus(
    format!("{CC} -shared -fPIC -isystem /usr/include/iverilog $COMSEG_C/hdl/comseg_vpi.c -lcomseg -o comseg.vpi && iverilog -g2012 {VERILOG} && vvp -M. -mcomseg a.out"),
    from_printout
)]
#[ignore = "needs Verilator"]
#[case::verilator(
    format!("verilator --binary -Wall -j 2 -MAKEFLAGS OPT_GLOBAL=-O0 --top-module scripted_tb {VERILOG} $COMSEG_LIB/libcomseg.so > /dev/null && obj_dir/Vscripted_tb"),
    from_printout
)]
#[ignore = "needs GHDL"]
#[case::ghdl(
    "test -n $COMSEG_LIB && ghdl -a --std=08 -Werror $COMSEG_C/hdl/comseg.vhd scripted.vhd && ghdl --elab-run --std=08 scripted".into(),
    from_printout
)]
#[ignore = "needs the Python package"]
#[case::python("python test_scripted.py".into(), from_json)]
#[ignore = "needs the Python package, cocotb and Icarus Verilog"]
#[case::cocotb("pytest -q test_scripted.py >&2 && cat report.json".into(), from_json)]
fn each_front_end_tells_the_same(#[case] command: String, #[case] read: fn(Ran) -> Vec<String>) {
    let told = read(sandbox().shell(&command));
    assert_eq!(told, through_embedded_hal());
    assert_eq!(told.len(), EXPECTED.len());
    told.iter().zip(EXPECTED).for_each(|(line, start)| assert!(line.starts_with(start), "{line}"));
}
