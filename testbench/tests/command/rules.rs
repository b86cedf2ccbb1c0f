//! Rules, corners, margins and the log.

use crate::sandbox::{Sandbox, repository, rules_in};
use rstest::rstest;
use serde_json::json;
use std::fs;

const TWO_MS_AFTER_CLEAR: &str = "setup: {pace: none}\nsteps: [init, command: 0x01, wait: 2ms, data: 0x41]";

#[test]
fn two_milliseconds_after_clear_pass_at_270_khz_and_fail_in_the_corners() {
    let sandbox = Sandbox::with("v.yaml", TWO_MS_AFTER_CLEAR);
    // 1.53 ms x 270 kHz / 2 ms.
    sandbox.comseg("run v.yaml").exits(0).says("works down to 207 kHz");
    let report = sandbox.comseg("run v.yaml --corners").exits(1);
    report
        .says("Clear needs 2.17 ms at 190 kHz; the next write came after 2.00 ms")
        .says("3 V    busy       ok         ok");
    let result = sandbox.comseg("run v.yaml --corners --chip all --json").exits(1).json();
    let corners = result["vectors"][0]["corners"].as_array().unwrap();
    assert_eq!(corners.len(), 5 * 2 * 3);
    assert!(corners.iter().all(|corner| corner["passed"] == (corner["fosc_hz"] != 190_000)));
    sandbox.comseg("run v.yaml --corners --allow busy").exits(0);
}

#[rstest]
fn the_benchs_own_host_is_clean(
    #[values("16x2", "24x4", "40x4")] module: &str,
    #[values("8bit", "4bit", "i2c")] bus: &str,
    #[values("datasheet", "poll", "none")] pace: &str,
) {
    let module = if (module, bus) == ("40x4", "i2c") { "dsp-1165" } else { module };
    let steps = ["command: 0x01", "data: 0x41", "status: {address: 1}", "command: 0x80", "read: 0x41", "data: 0x42"];
    let steps = steps.join(if pace == "none" { ", wait: 414clk, " } else { ", " });
    let vector = format!(
        "setup: {{module: {module}, bus: {bus}, pace: {pace}}}\nsteps: [init, init, {steps}, expect: {{screen: [AB]}}]"
    );
    let result =
        Sandbox::with("v.yaml", vector).comseg("run v.yaml --strict --corners --chip all --json").exits(0).json();
    assert_eq!(result["vectors"][0]["violations"], json!([]));
}

#[test]
fn a_warning_fails_only_under_strict_and_repeats_are_counted() {
    let sandbox = Sandbox::with("v.yaml", "steps: [init, command: [0xA8, 0xA9, 0xAA]]");
    sandbox.comseg("run v.yaml").exits(0).says("warning [bad-address]").says("3 times");
    let result = sandbox.comseg("run v.yaml --strict --json").exits(1).json();
    assert_eq!(rules_in(&result["vectors"][0]), ["bad-address"]);
    assert_eq!(result["vectors"][0]["violations"][0]["severity"], "warning");
    sandbox.comseg("run v.yaml --strict --allow Bad-Address").exits(0);
}

#[test]
fn the_log_gives_each_transfer_with_its_slack() {
    let sandbox = Sandbox::with("v.yaml", TWO_MS_AFTER_CLEAR);
    sandbox.comseg("run v.yaml --log").exits(0).says("Write data 0x41 'A'").says("slack 470 µs");
    sandbox.comseg("run v.yaml --log --fosc 190kHz").exits(1).says("(ignored)").says("slack -174 µs");
}

#[test]
fn every_rule_has_a_vector_outside_its_limit_with_a_twin_inside_and_a_row_in_the_docs() {
    let folder = repository().join("vectors/rules");
    let names = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let twinned =
        names.filter(|name| name.contains("outside") && folder.join(name.replace("outside", "inside")).exists());
    let vectors: String = twinned.map(|name| fs::read_to_string(folder.join(name)).unwrap()).collect();
    let page = fs::read_to_string(repository().join("docs/rules.md")).unwrap();
    for rule in Sandbox::new().comseg("list rules --json").json()["rules"].as_array().unwrap() {
        let [name, severity, cause, cure] =
            ["name", "severity", "cause", "cure"].map(|key| rule[key].as_str().unwrap());
        assert!(vectors.contains(&format!("violations: [{name}")), "{name}");
        assert!(page.contains(&format!("| `{name}` | {severity} | {cause} | {cure} |")), "{name}");
    }
}
