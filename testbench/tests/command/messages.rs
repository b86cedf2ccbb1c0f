//! What a violation or a failure says, and when it says that it happened. Each time is summed from the vector's waits.

use crate::sandbox::{Sandbox, rules_in};
use rstest::rstest;
use serde_json::{Value, json};

/// `E+` and `E-` are the edges of E, and a bare number is a wait in nanoseconds. The steps start at 100 ms.
fn run(setup: &str, steps: &str) -> Value {
    let step = |step: &str| match step {
        "E+" => "pins: {e: 1}".into(),
        "E-" => "pins: {e: 0}".into(),
        _ if step.parse::<u64>().is_ok() => format!("wait: {step}ns"),
        _ if step.starts_with('{') => format!("pins: {step}"),
        _ => step.to_owned(),
    };
    let steps: Vec<String> = steps.split("; ").map(step).collect();
    let vector = format!("setup: {{pace: none, {setup}}}\nsteps: [wait: 100ms,\n {}]", steps.join(", "));
    let report = Sandbox::with("v.yaml", vector).comseg("run v.yaml --json --log").json()["vectors"][0].clone();
    assert!(report["error"].is_null(), "{report}");
    report
}

const WRITE: &str = "{db: 0x80}; 1000; E+; 1000; E-";

#[rstest]
#[case(
    "",
    "{db: 0x80}; 1000; E+; 229; E-",
    "e-width",
    1229,
    "Set DDRAM address 0x00: the high time of E was 229.0 ns; the s6a0069 needs 230 ns at 5 V"
)]
#[case(
    "",
    "{rw: 1}; 1000; E+; 400; E-; 200; E+; 400; E-",
    "e-width",
    2000,
    "Read status: the low time of E was 200 ns"
)]
#[case(
    "chip: st7066u, vdd: 3V",
    "{rw: 1}; 1000; E+; 470; E-",
    "e-width",
    1470,
    "was 470 ns; the st7066u needs 480 ns at 3 V"
)]
#[case(
    "",
    "{rw: 1}; 1000; E+; 240; E-; 240; E+; 240; E-",
    "e-cycle",
    1720,
    "the cycle of E was 480 ns; the s6a0069 needs 500 ns"
)]
#[case(
    "",
    "{rs: 1, db: 0x20}; 30; E+; 1000; E-",
    "address-setup",
    1030,
    "the setup of RS and R/W before E rose was 30.0 ns"
)]
#[case(
    "",
    "{db: 0x80}; 1000; E+; 300; {rs: 1}; 100; {rs: 0}; 600; E-",
    "address-setup",
    1300,
    "RS or R/W changed 300 ns after E rose; they must be steady from 40.0 ns before"
)]
#[case("", "WRITE; 4; {rw: 1}", "address-hold", 2004, "the hold of RS and R/W after E fell was 4.00 ns")]
#[case("", "WRITE; 4; {db: 0x81}", "data-hold", 2004, "the hold of the data after E fell was 4.00 ns")]
#[case(
    "",
    "{db: 0x80}; 1000; E+; 950; {db: 0x81}; 50; E-",
    "data-setup",
    2000,
    "Set DDRAM address 0x01: the setup of the data before E fell was 50.0 ns"
)]
#[case(
    "",
    "{db: 0x80}; 1000; E+; 950; {db: 0x90}; 50; E-",
    "data-setup",
    2000,
    "was 50.0 ns; the s6a0069 needs 80.0 ns"
)]
#[case("", "{rw: 1}; 1000; E+; 100; E-", "read-delay", 1100, "the time from E's rise to the read was 100 ns")]
#[case(
    "",
    "{rw: 1}; 1000; E+; 300; {db: 0}; 700; E-",
    "bus-contention",
    1300,
    "two outputs drove the data lines for up to 700 ns"
)]
#[case("module: 40x4", "controller: both; {rw: 1}; 1000; E+; 500; E-", "bus-contention", 1000, "for up to 500 ns")]
#[case(
    "",
    "WRITE; 9000; E+; 1000; E-",
    "busy",
    12_000,
    "(ignored): Set DDRAM address needs 39.0 µs at 270 kHz; the next write came after 10.0 µs"
)]
#[case(
    "",
    "WRITE; 1000; {rs: 1, rw: 1, db: z}; 8000; E+; 1000; E-",
    "busy",
    12_000,
    "Read data (ignored): Set DDRAM address needs 39.0 µs at 270 kHz; the next read came after 9.00 µs"
)]
#[case(
    "",
    "WRITE; 37999; E+; 1000; E-",
    "busy",
    40_999,
    "needs 39.0000 µs at 270 kHz; the next write came after 38.9990 µs"
)]
#[case(
    "module: 48x2",
    "{reset: 0}; 9000000; {reset: 1}",
    "reset-width",
    9_000_000,
    "RESET was low for 9.00 ms; the s6a0079 needs 10.0 ms"
)]
#[case(
    "module: 48x2",
    "reset: 10ms; 998000; WRITE",
    "reset-wait",
    11_000_000,
    "The internal reset needs 10.0 ms at 270 kHz; the next write came after 1.00 ms"
)]
#[case(
    "chip: hd44780u",
    "{db: 0x30}; 1000; E+; 1000; E-; 999000; E+; 1000; E-",
    "init-wait",
    1_002_000,
    "the first function set needs 4.10 ms; the next came after 1.00 ms"
)]
#[case(
    "chip: hd44780u",
    "{db: 0x30}; E+; 1000; E-; 4999000; E+; 1000; E-; 49000; E+; 1000; E-",
    "init-wait",
    5_051_000,
    "the second function set needs 100 µs; the next came after 50.0 µs"
)]
#[case(
    "chip: st7066u",
    "WRITE; 1000; {rw: 1, db: z}; 49000; E+; 1000; E-",
    "early-poll",
    52_000,
    "it came 50.0 µs after Set DDRAM address; the st7066u needs 80.0 µs"
)]
#[case(
    "bus: 4bit",
    "{db: 0x20}; 1000; E+; 1000; E-; 50000; {rs: 1}; 1000; E+; 1000; E-; 7000",
    "half-byte",
    61_000,
    "Data nibble 0x2: its second nibble never came"
)]
#[case(
    "bus: 4bit",
    "{db: 0x20}; 1000; E+; 1000; E-; 50000; {rw: 1, db: z}; 1000; E+; 1000; E-",
    "half-byte",
    54_000,
    "Read status, one nibble: its second"
)]
#[case(
    "bus: 4bit",
    "{db: 0x20}; 1000; E+; 1000; E-; 50000; E+; 1000; E-; 1000; {rs: 1}; 1000; E+; 1000; E-",
    "split-byte",
    56_000,
    "its first nibble had RS=0 R/W=0, its second RS=1 R/W=0"
)]
#[case(
    "chip: st7066u",
    "WRITE; 1000; {rw: 1, db: z}; 78990; E+; 1000; E-",
    "early-poll",
    81_990,
    "it came 79.990 µs after"
)]
#[case(
    "chip: hd44780u",
    "{db: 0x30}; 1000; E+; 1000; E-; 4098000; E+; 1000; E-",
    "init-wait",
    4_101_000,
    "the next came after 4.0990 ms"
)]
#[case("", "{db: 0xA9}; 1000; E+; 1000; E-", "bad-address", 2000, "2-line mode has no such address; it acts as 0x41")]
#[case(
    "bus: i2c, i2c_speed: 400kHz",
    "i2c: []",
    "i2c-speed",
    23_125,
    "Byte for 0x27: SCL needs a period of 10.0 µs; it had 2.50 µs (400 kHz)"
)]
#[case(
    "bus: i2c, host_address: 0x3F",
    "i2c: 0",
    "i2c-nack",
    92_500,
    "Nothing answered at 0x3F; the backpack is at 0x27"
)]
fn a_violation_gives_its_time_and_its_figures(
    #[case] setup: &str,
    #[case] steps: &str,
    #[case] rule: &str,
    #[case] nanoseconds: u64,
    #[case] words: &str,
) {
    let report = run(setup, &steps.replace("WRITE", WRITE));
    let found = report["violations"].as_array().unwrap().iter().find(|violation| violation["rule"] == rule);
    let found = found.unwrap_or_else(|| panic!("{report}"));
    assert!(found["message"].as_str().unwrap().contains(words), "{found}");
    assert_eq!(((found["time_s"].as_f64().unwrap() - 0.1) * 1e9).round(), nanoseconds as f64, "{found}");
    assert_eq!(found["line"], 3);
}

#[rstest]
#[case::low_lines_in_4_bit_mode("", "command: 0x28; 50000; {db: 0x80}; 1000; E+; 1000; E-; 1000; E+; 990; {db: 0x81}; 10; E-; 1; {db: 0x82}", &[])]
#[case::driving_low_lines_in_a_4_bit_read("", "command: 0x28; 50000; read_strobe: status; read_strobe: status", &[])]
#[case::data_after_a_read("", "command: 0x80; 50000; {rw: 1, db: z}; 1000; E+; 1000; E-; 1; {db: 0}", &[])]
#[case::a_first_read_that_is_taken("", "{rw: 1}; 1000; E+; 1000; E-; 1; {rs: 1}", &["address-hold"])]
#[case::an_idle_read_after_start_up("bus: i2c", "init; i2c: [0xF2, 0xF6, 0xF0]", &["address-hold", "half-byte"])]
#[case::a_read_after_a_read_on_an_st7066u("chip: st7066u", "command: 0x80; 90000; read: any; 50000; status: {}", &[])]
#[case::polling_then_an_instruction("chip: hd44780u", "command: 0x30; 50000; status: {}; 5000; command: 0x0C; 50000; command: 0x30", &[])]
#[case::data_is_no_start_up_step("chip: hd44780u, module: 8x1", "data: 0x30; 50000; data: 0x30", &[])]
#[case::a_fourth_function_set("chip: hd44780u", "command: 0x30; 4100000; command: 0x30; 100000; command: 0x30; 40000; command: 0x38", &[])]
#[case::a_late_function_set_on_samsung("", "init; command: 0x30", &[])]
#[case::a_late_function_set_at_the_very_end("chip: splc780d", "init; status: {}; 5000; command: 0x30", &["late-function-set"])]
#[case::two_first_function_sets("chip: splc780d", "command: 0x0C; 50000; command: 0x38; 50000; status: {}; 5000; command: 0x30", &[])]
#[case::a_shift_after_a_cgram_read_on_hitachi("chip: hd44780u", "command: 0x40; 50000; read: any; 50000; command: 0x18", &[])]
#[case::a_shift_after_a_read_and_a_write("", "command: 0x40; 50000; read: any; 50000; data: 1; 50000; command: 0x18", &["shift-after-read"])]
#[case::a_shift_after_a_read_and_home("", "command: 0x40; 50000; read: any; 50000; command: 2; 2000000; command: 0x18", &[])]
#[case::a_read_after_home("", "command: 0x80; 50000; command: 2; 2000000; read: any", &["stale-read"])]
#[case::a_read_after_a_write("", "command: 0x80; 50000; data: 0x20; 50000; read: any", &["stale-read"])]
#[case::a_read_after_a_cursor_shift("", "command: 0x14; 50000; read: any; 50000; read: any", &[])]
#[case::a_read_after_a_cursor_shift_in_cgram("", "command: 0x40; 50000; command: 0x14; 50000; read: any", &["stale-read"])]
#[case::glyphs_in_one_line_mode("", "command: 0x30; 50000; command: 0x40; 50000; data: 0x1F", &[])]
#[case::a_data_read_is_no_busy_flag("", "command: 0x80; 50000; read: any; 5000; command: 0x80", &["busy"])]
#[case::nor_is_a_low_nibble("bus: 4bit", "nibble: 2; 50000; command: 1; status: {}; 50000; command: 0x80", &["busy"])]
fn a_rule_fires_only_where_it_applies(#[case] setup: &str, #[case] steps: &str, #[case] rules: &[&str]) {
    assert_eq!(rules_in(&run(setup, steps)), rules);
}

#[test]
fn the_log_gives_slack_with_its_sign_and_each_strobes_enable() {
    let steps = format!("{WRITE}; 9000; E+; 1000; E-; 39000; E+; 1000; E-; 1000; controller: 2; status: {{}}");
    let report = run("module: 40x4", &steps);
    let each = |key: &str| {
        report["log"].as_array().unwrap().iter().map(|transfer| transfer[key].clone()).skip(1).collect::<Value>()
    };
    assert_eq!((each("slack_s"), each("controller")), (json!([-29e-6, 11e-6, null]), json!([1, 1, 2])));
    // 39 µs x 270 kHz, in the shortest wait of 10 µs.
    assert_eq!(report["min_fosc_hz"], 1_053_000);
    let sandbox = Sandbox::with(
        "v.yaml",
        "setup: {module: 40x4}\nsteps: [wait: 100ms, controller: 2, pins: {db: 0xA8, e: 1}, wait: 1ms, pins: {e: 0}]",
    );
    sandbox
        .comseg("run v.yaml --log")
        .says("101.0000 ms  E2  Set DDRAM address 0x28")
        .says("warning [bad-address] at 101.0000 ms: Set");
}

#[rstest]
#[case("", "command: 0x80, read: [0x48, 0x48]", "byte 2 of the read differs", "0x48", "0x69")]
#[case("", "status: {busy: true}", "the busy flag differs", "true", "false")]
#[case("", "expect: {line_clocks: 201}", "the number of clocks in a line differs", "201", "200")]
#[case("", "expect: {frame_rate: 100Hz ± 1%}", "the frame rate differs", "99.000 Hz to 101.000 Hz", "84.375 Hz")]
#[case(
    "--fosc 135kHz",
    "expect: {frame_rate: 100Hz..200Hz}",
    "the frame rate differs",
    "50.000 Hz to 100.000 Hz",
    "42.187 Hz"
)]
#[case("", "expect: {frame_rate: 50Hz..80Hz}", "the frame rate differs", "50.000 Hz to 80.000 Hz", "84.375 Hz")]
#[case(
    "",
    "expect: {rms: {on: 0.3, tolerance: 1%}}",
    "the RMS voltage of lit dots differs",
    "0.297 to 0.303",
    "0.3162"
)]
#[case(
    "",
    "command: 1, expect: {rms: {on: 0.3}, tolerance: 0%}",
    "the RMS voltage of lit dots differs",
    "0.3",
    "no dot is lit"
)]
#[case("", "expect: {levels: {com2: [V1, V1, V1]}}", "the waveform of COM2 differs", "V1  V1  V1", "V1  V1  V5")]
#[case("", "expect: {cursor: {row: 1, column: 2}}", "the cursor differs", "row 1, column 2", "none")]
#[case(
    "",
    "command: 0x0D, expect: {cursor: {row: 0, column: 2, underline: true}}",
    "the underline differs",
    "on",
    "off"
)]
#[case("", "expect: {blink: 102400clk}", "the blink phase differs", "379.3 ms", "none")]
#[case("--fosc 135kHz", "command: 0x0D, expect: {blink: 400ms}", "the blink phase differs", "800.0 ms", "758.5 ms")]
#[case("", "command: 0x0D, expect: {blink: 375ms}", "the blink phase differs", "375.0 ms", "379.3 ms")]
#[case("", "command: 0x0D, expect: {blink: none}", "the blink phase differs", "none", "379.3 ms")]
#[case(
    "",
    "expect: {contrast: 2..3}",
    "the contrast differs",
    "2 to 3",
    "6.79 (darkness of lit dots: 100 %; of unlit dots: 1 %)"
)]
fn a_failure_gives_both_values(
    #[case] flags: &str,
    #[case] steps: &str,
    #[case] what: &str,
    #[case] expected: &str,
    #[case] actual: &str,
) {
    let sandbox =
        Sandbox::with("v.yaml", format!("steps: [init, text: Hi,\n repeat: {{times: 1, steps: [\n  {steps}]}}]"));
    let failure = &sandbox.comseg(&format!("run v.yaml --json {flags}")).exits(1).json()["vectors"][0]["failure"];
    assert_eq!(
        [&failure["message"], &failure["expected"][0], &failure["actual"][0], &failure["line"]],
        [&json!(what), &json!(expected), &json!(actual), &json!(3)]
    );
}

#[rstest]
#[case("steps: [wait: 50ms,\n status: {busy: true}]", 2, 0.050_000_28)]
#[case("violations:\n [busy]\nsteps: [wait: 50ms]", 2, 0.05)]
#[case("\n\nsetup: {vdd: 6V}\nsteps: [wait: 50ms]", 3, 0.0)]
#[case("steps:\n - wait: 20ms\n - pins: {e: 1}\n - wait: 1ms\n - pins: {e: 0}\n - wait: 9ms", 5, 0.02)]
fn a_failure_gives_its_line_and_its_time(#[case] vector: &str, #[case] line: usize, #[case] time_s: f64) {
    let failure = &Sandbox::with("v.yaml", vector).comseg("run v.yaml --json").exits(1).json()["vectors"][0]["failure"];
    assert_eq!((&failure["line"], &failure["time_s"]), (&json!(line), &json!(time_s)));
}

#[rstest]
#[case::longer_than_two_frames(
    "",
    "expect: {levels: {com1: [V5, V5, THIRTY_V1, VDD, VDD, THIRTY_V4, V5, V5, THIRTY_V1, VDD]}}"
)]
#[case::within_one_per_cent("", "command: 0x0D, expect: {blink: 376ms}")]
#[case::the_second_controller(
    "module: 40x4",
    "controller: 2, command: 0x30, expect: {line_clocks: 400}, controller: 1, expect: {line_clocks: 200}"
)]
#[case::a_pulse_of_no_width(
    "",
    "pins: {rs: 1, db: 0x41}, wait: 1us, pins: {e: 1}, wait: 0s, pins: {e: 0}, expect: {screen: [A]}"
)]
#[case::pins_in_one_instant(
    "",
    "pins: {rs: 1, db: 0x41, e: 1}, wait: 1us, pins: {db: 0x42}, wait: 0s, repeat: {times: 1, steps: [pins: {e: 0}]}, expect: {screen: [A]}"
)]
#[case::low_lines_are_open_on_four_wires(
    "bus: 4bit",
    "command: 0x38, pins: {rs: 1, db: 0x40, e: 1}, wait: 1us, pins: {e: 0}, expect: {screen: [O]}"
)]
#[case::raw_bytes_set_the_backlight(
    "bus: i2c",
    "i2c: [0x08, 0x00], text: a, expect: {backlight: off}, i2c: [], text: a, expect: {backlight: off}"
)]
fn a_step_does_what_the_manual_says(#[case] setup: &str, #[case] steps: &str) {
    let steps = steps.replace("THIRTY_V1", &["V1"; 30].join(", ")).replace("THIRTY_V4", &["V4"; 30].join(", "));
    let allowed = "e-width, data-hold, address-setup, data-setup";
    Sandbox::with("v.yaml", format!("setup: {{{setup}}}\nsteps: [init, {steps}]\nallow: [{allowed}]"))
        .comseg("run v.yaml")
        .exits(0);
}

/// Clear takes 1.53 ms at 270 kHz, and an address 39 µs. Each host that relies on a wait gives twice that.
#[rstest]
#[case::no_traffic("1000", None)]
#[case::a_fixed_wait("CLEAR; 3058000; CLEAR", Some(135_000))]
#[case::the_flag_read_low("CLEAR; 3000000; POLL; 56000; CLEAR", None)]
#[case::the_flag_read_high("CLEAR; 1000; POLL; 3055000; CLEAR", Some(135_000))]
#[case::enough_clocks("CLEAR; wait: 500clk; CLEAR", None)]
#[case::too_few_clocks("CLEAR; wait: 27clk; 2958000; CLEAR", Some(135_000))]
#[case::a_read_counts_from_its_rise("ADDRESS; 77000; {rs: 1, rw: 1, db: z}; 1000; E+; 9000; E-", Some(135_000))]
#[case::nibbles("TO_FOUR; 900000; NIBBLE_0; NIBBLE_1; 3058000; NIBBLE_0; NIBBLE_1", Some(135_000))]
#[case::a_low_nibble_is_no_flag("TO_FOUR; 900000; NIBBLE_0; NIBBLE_1; POLL; POLL; 3054000; NIBBLE_0", Some(135_000))]
fn the_margin_counts_fixed_waits_alone(#[case] steps: &str, #[case] min_fosc_hz: Option<u64>) {
    let writes = [("CLEAR", 0x01), ("ADDRESS", 0x80), ("TO_FOUR", 0x20), ("NIBBLE_0", 0x00), ("NIBBLE_1", 0x10)];
    let write = |steps: String, (name, db): (&str, u8)| {
        steps.replace(name, &format!("{{rw: 0, db: {db}}}; 1000; E+; 1000; E-"))
    };
    let steps = writes.into_iter().fold(steps.replace("POLL", "{rw: 1, db: z}; 1000; E+; 1000; E-"), write);
    assert_eq!(run("", &steps)["min_fosc_hz"].as_u64(), min_fosc_hz);
}

#[rstest]
#[case(100, 2, false)]
#[case(100, 24, false)]
#[case(100, 25, true)]
#[case(39, 2, true)]
fn a_wait_within_a_byte_is_not_told_to_be_longer(#[case] within_us: u64, #[case] after_us: u64, #[case] is_told: bool) {
    let strobe_after = |us: u64| format!("{}; E+; 1000; E-", us * 1000 - 1000);
    let [first, second, next] = [100, within_us, after_us].map(strobe_after);
    let report = run("", &format!("{{db: 0x20}}; {first}; 1000; {{db: 0x80}}; {first}; {second}; {next}"));
    assert_eq!(report["violations"][0]["message"].as_str().unwrap().contains("Wait longer"), is_told, "{report}");
}
