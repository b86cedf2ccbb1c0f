//! Why the screen is blank or wrong.

use crate::sandbox::{Sandbox, causes_in, repository};
use crate::traffic::{RS, Traffic};
use rstest::rstest;
use serde_json::json;

/// The lines that lead a finding.
fn findings(text: &str) -> Vec<&str> {
    let leads = text
        .lines()
        .filter_map(|line| ["error [", "warning [", "cause ["].iter().find_map(|kind| line.split_once(kind)));
    leads.map(|(_, rest)| rest.split(']').next().unwrap()).collect()
}

#[rstest]
#[case("display-off.csv", 0, "display-off", "hides \"Hello\"")]
#[case("off-glass.csv", 0, "off-glass", "24x2")]
#[case("backlight-off.csv.gz", 0, "backlight-off", "backlight()")]
#[case("stops-in-start-up.csv", 0, "not-started", "stops after Function set")]
#[case("data-lines-reversed.csv", 1, "line-order", "reversed. Taken so, the traffic reads \"Hello\"")]
#[case("rw-left-high-i2c.csv.gz", 1, "stuck-line", "R/W is high")]
#[case("d1-stuck-high.csv", 0, "stuck-line", "D1 is high")]
#[case("4bit-mode-on-8bit-bus.csv", 1, "bus-width", "0x28 went out on eight wires")]
#[case("mcp23008.csv.gz --expander pcf8574", 1, "other-expander", "MCP23008")]
#[case("degree-utf8.csv", 0, "text-encoding", "send 0xDF")]
fn a_capture_has_its_one_cause(#[case] file: &str, #[case] status: i32, #[case] cause: &str, #[case] evidence: &str) {
    let text = Sandbox::replay("causes", file).exits(status).says(evidence).stdout;
    assert_eq!(findings(&text), [cause]);
    assert!(text.lines().last().unwrap().contains(cause) && !text.contains("--initialised"), "{text}");
    assert_eq!(causes_in(&Sandbox::replay("causes", &format!("{file} --json")).json()), [cause]);
}

#[rstest]
#[case("power-on-delay", &["power-on-wait"])]
#[case("slow-clear", &["busy"])]
#[case("no-wait-after-4-bit", &["busy"])]
#[case("warm-restart", &["split-byte"])]
#[case("optimised-build", &["data-hold", "e-cycle", "e-width", "busy"])]
#[case("rs-with-e", &["address-setup", "address-hold"])]
#[case("other-pin-map", &["other-expander"])]
#[case("extra-nibble", &["split-byte"])]
#[case("poll-with-one-strobe", &["split-byte"])]
#[case("text-into-cgram", &["cgram-text"])]
#[case("rows-of-a-20x4", &["off-glass"])]
#[case("16x1-as-one-line", &["line-mode"])]
fn a_field_fault_leads_with_its_true_cause_and_its_twin_has_none(#[case] name: &str, #[case] expected: &[&str]) {
    let show = |twin: &str| {
        Sandbox::new()
            .comseg(&format!("show {}/vectors/field-faults/{name}{twin}.yaml", repository().display()))
            .exits(0)
            .stdout
    };
    assert_eq!(findings(&show("")), expected);
    assert_eq!(findings(&show("-mended")), [""; 0]);
}

#[rstest]
#[case("", "init, data: 3", "unwritten-glyph", "Send 0x58")]
#[case("", "init, text: ok, data: [13, 10]", "unwritten-glyph", "println")]
#[case("vlcd: 3.3V", "init, text: faint", "contrast", "│faint")]
#[case("v0: -1V", "init, text: dark", "contrast", "unlit dots are 100 % dark")]
#[case("", "init, text: gone, repeat: {times: 4, steps: [command: 0x18]}", "off-glass", "shifted off")]
#[case("", "init, command: 0x94, text: third", "off-glass", "show it all: 20x4, 16x4")]
#[case("", "init, text: '21', data: 0xB0", "text-encoding", "Latin-1")]
#[case("", "init, data: [0xD0, 0x96]", "text-encoding", "has no `Ж`")]
#[case("", "wait: 50ms, text: early", "not-started", "no start-up")]
#[case("", "wait: 50ms, command: [0x38, 0x01], text: hidden", "display-off", "never switched on")]
#[case("module: 40x4", "init, controller: 2, text: low, command: 0x08", "display-off", "On E2")]
#[case("bus: 4bit", "init, command: [0x38, 0x0C, 0x01], text: Hello, allow", "bus-width", "in pairs")]
fn a_vector_has_its_cause_and_still_passes(
    #[case] setup: &str,
    #[case] steps: &str,
    #[case] cause: &str,
    #[case] words: &str,
) {
    let vector = format!("setup: {{{setup}}}\nallow: busy\nsteps: [{}]", steps.replace(", allow", ""));
    let sandbox = Sandbox::with("v.yaml", vector);
    assert_eq!(causes_in(&sandbox.comseg("run v.yaml --json").exits(0).json()["vectors"][0]), [cause]);
    sandbox.comseg("run v.yaml").says(words);
    sandbox.comseg("show v.yaml").says(words);
}

#[rstest]
#[case("init, text: ｺﾝﾆﾁﾊ ﾃｽﾄ")]
#[case("init, command: 0x58, data: [1, 2, 3, 4, 5, 6, 7], command: 0x80, data: 3")]
#[case("init, text: '12345678'")]
#[case("init")]
fn sound_traffic_has_none(#[case] steps: &str) {
    assert_eq!(
        Sandbox::with("v.yaml", format!("steps: [{steps}]")).comseg("show v.yaml --json").exits(0).json()["causes"],
        json!([])
    );
}

#[rstest]
#[case("", "text: a, command: 0x08", Some("display-off"))]
#[case("", "command: 0x40, data: [1, 2, 3, 4, 5, 6, 7, 8], text: a", Some("cgram-text"))]
#[case("", "command: 0x40, data: [1, 2, 3, 4, 5, 6, 7, 8], text: a, command: 0x01", None)]
#[case("", "command: [0x30, 0xC0], text: a", Some("line-mode"))]
#[case("", "command: 0x30, text: a, command: 0x01", None)]
#[case("bus: i2c, host_address: 0x3F", "text: a", Some("i2c-nack"))]
fn a_pass_over_a_blank_screen_says_why(#[case] setup: &str, #[case] steps: &str, #[case] reason: Option<&str>) {
    let vector = format!("setup: {{{setup}}}\nsteps: [init, {steps}]");
    let text = Sandbox::with("v.yaml", vector).comseg("run v.yaml v.yaml").exits(0).stdout;
    assert_eq!(text.split_once("(blank: ").and_then(|(_, rest)| rest.split(')').next()), reason, "{text}");
    assert!(reason.is_none_or(|reason| text.contains(&format!("ok    v  (blank: {reason})"))), "{text}");
}

#[test]
fn the_last_line_of_a_replay_names_a_warning_that_left_the_screen_blank() {
    let text = Sandbox::with("c", Traffic::parallel().start_up().command(0x40, 100).text("Hello").vcd())
        .comseg("replay c")
        .exits(0)
        .stdout;
    assert!(text.lines().last().unwrap().starts_with("ok    but the screen is blank: cgram-text"), "{text}");
}

#[test]
fn one_lost_nibble_is_one_finding() {
    let mut traffic = Traffic::hello();
    traffic.strobe(RS | 2).wait(100).text("world").command(0xC0, 100).text("more").command(0x01, 2000).text("again");
    let text = Sandbox::with("c", traffic.vcd()).comseg("replay c").exits(1).says("out of phase").stdout;
    assert_eq!(findings(&text).len(), 1, "{text}");
}

#[test]
fn one_odd_byte_after_a_whole_start_up_is_no_wiring_fault() {
    let vector = "steps: [init, text: 'FASE1:', data: 0x10, text: OK]";
    let result = Sandbox::with("v.yaml", vector).comseg("show v.yaml --json").exits(0).json();
    assert_eq!(result["causes"], serde_json::json!([]));
}

#[test]
fn a_line_that_never_needs_its_other_level_is_not_stuck() {
    let vector = "steps: [wait: 40ms, command: [0x38, 0x0C, 0x01, 0x06], text: WELCOME, command: [0, 0, 0, 0, 0, 0]]";
    let text = Sandbox::with("v.yaml", vector).comseg("show v.yaml").exits(0).stdout;
    assert_eq!(findings(&text), [""; 0]);
}
