//! `comseg signoff`: what it checks, and what it says of a failure.

use crate::sandbox::Sandbox;
use crate::verilog::{ONE_VARIANT, altered, edited};
use comseg_model::Chip;
use rstest::rstest;
use serde_json::Value;

const DUT: &str = "--dut dut.v --top controller";

fn with_status<'a>(result: &'a Value, status: &str) -> Vec<&'a Value> {
    result["requirements"].as_array().unwrap().iter().filter(|row| row["status"] == status).collect()
}

fn ids(rows: &[&Value]) -> Vec<String> {
    rows.iter().map(|row| row["id"].as_str().unwrap().to_owned()).collect()
}

/// A requirement is met only where its check has seen the pins keep it, so one with no check fails this.
#[rstest]
#[case("s6a0069", "read-hold edge-times voltages pull-ups oscillator")]
#[case("hd44780u", "read-hold edge-times voltages pull-ups oscillator")]
#[case("s6a0079", "reset-pin-ignored read-hold icon-common edge-times voltages pull-ups oscillator booster test-pins")]
fn every_requirement_is_checked_or_says_why_not(#[case] chip: &str, #[case] beyond_a_simulation: &str) {
    let result = Sandbox::new().comseg(&format!("signoff --chip {chip} --cases 0 --json")).exits(0).json();
    let not_judged = with_status(&result, "not-judged");
    assert_eq!(ids(&not_judged).join(" "), beyond_a_simulation);
    assert!(not_judged.iter().all(|row| !row["reason"].as_str().unwrap().is_empty()));
    let listed = ids(&with_status(&result, "met"));
    let has_link = Chip::named(chip).unwrap().segs == 40;
    assert_eq!([listed.contains(&"d-hold".into()), listed.contains(&"icons".into())], [has_link, !has_link]);
}

#[rstest]
#[case("--backend lockstep", "and not to the model")]
#[case("--coverage here", "--coverage needs --dut")]
#[case("--chip all", "all")]
fn flags_that_make_no_sense_are_refused(#[case] flags: &str, #[case] message: &str) {
    Sandbox::new().comseg(&format!("signoff {flags}")).exits(2).says(message);
}

#[test]
#[ignore = "needs Verilator"]
fn ours_is_signed_off_with_its_coverage() {
    let sandbox = edited(&[]);
    let result = sandbox.comseg(&format!("signoff {DUT} --json --coverage coverage --junit junit.xml")).exits(0).json();
    assert_eq!((&result["passed"], &result["failed"]), (&true.into(), &0.into()));
    assert!(result["coverage"]["lines"]["hit"].as_u64().unwrap() > 300);
    assert!(sandbox.read("coverage/lcov.info").contains("SF:dut.v"));
    assert_eq!(
        sandbox.read("junit.xml").matches("<testcase").count(),
        result["requirements"].as_array().unwrap().len()
    );
}

#[rstest]
#[case::home("if (home_o) shift_o <= 7'd0;", "if (clear) shift_o <= 7'd0;", "home-glass", "the dot at COM")]
#[case::a_slow_write("by_chip(11, ", "by_chip(13, ", "data-time", "DB7, the busy flag")]
#[case::a_missing_reset("      shift_o <= 7'd0;\n      data", "      data", "reset-any-state", "the dot at COM")]
#[ignore = "needs Verilator"]
fn a_failure_has_its_requirement_its_pin_and_a_short_vector(
    #[case] text: &str,
    #[case] becomes: &str,
    #[case] id: &str,
    #[case] pin: &str,
) {
    let sandbox = altered(text, becomes);
    let flags = "--no-coverage --cases 0 --json --junit junit.xml --html page.html";
    let result = sandbox.comseg(&format!("signoff {DUT} {flags}")).exits(1).json();
    let failed = with_status(&result, "failed");
    // One fault may fail a neighbour too.
    assert!(failed.len() <= 2, "{:?}", ids(&failed));
    let row = failed.iter().find(|row| row["id"] == id).unwrap();
    let failure = &row["failure"];
    assert!(
        failure["message"].as_str().unwrap().starts_with(pin) && failure["steps"].as_u64().unwrap() <= 8,
        "{failure}"
    );
    assert!(row["source"].as_str().unwrap().starts_with("S6A0069 p."));
    assert_eq!(sandbox.read("junit.xml").matches("<failure").count(), failed.len());
    let vector = failure["vector"].as_str().unwrap();
    sandbox.comseg(&format!("run {vector} {DUT} --datasheet-only")).exits(1).says(pin);
    sandbox.comseg(&format!("run {vector} --backend verilator --datasheet-only")).exits(0);
}

#[test]
#[ignore = "needs Verilator"]
fn faults_go_into_any_design() {
    let sandbox = edited(&[]);
    let listed = sandbox.comseg(&format!("faults {DUT} --list --json")).exits(0).json();
    let named = |becomes: &str| {
        let fault = listed["faults"].as_array().unwrap().iter().find(|fault| fault["becomes"] == becomes).unwrap();
        assert!(
            sandbox
                .read("dut.v")
                .lines()
                .nth(fault["line"].as_u64().unwrap() as usize - 1)
                .unwrap()
                .contains(fault["text"].as_str().unwrap())
        );
        fault["name"].as_str().unwrap().to_owned()
    };
    let names = ["if (home_o) shift_o <= 7'd1;", "blink_solid_o <= 1'b1;"].map(named).join(" ");
    let result = sandbox.comseg(&format!("faults {names} {DUT} {ONE_VARIANT} --json")).exits(0).json();
    assert_eq!([&result["faults"][0]["fate"], &result["faults"][1]["fate"]], ["caught", "signed-off"]);
}
