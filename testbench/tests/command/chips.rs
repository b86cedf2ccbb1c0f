//! The chips and modules as their datasheets have them.

use crate::sandbox::{Sandbox, input, rules_in};
use rstest::rstest;
use serde_json::json;

#[rstest]
#[case("vlcd", "", &["vlcd-range"])]
#[case("module-supply", "", &["supply-range"])]
#[case("late-function-set", "", &["late-function-set"])]
#[case("poll-in-start-up", "", &["early-poll"])]
#[case("shift-after-cgram-read", "", &["shift-after-read"])]
#[case("backlight-readback", "", &[])]
#[case("wait-50ms", "--corners", &[])]
#[case("autodetect-probe", "", &["address-setup"])]
fn a_reported_input_breaks_just_these_rules(#[case] name: &str, #[case] flags: &str, #[case] rules: &[&str]) {
    let run = |strict: &str| {
        Sandbox::with("v.yaml", input(&format!("chips/{name}.yaml")))
            .comseg(&format!("run v.yaml --json {strict} {flags}"))
    };
    assert_eq!(rules_in(&run("--strict").exits((!rules.is_empty()).into()).json()["vectors"][0]), rules);
    run("").exits(rules.iter().any(|rule| rule.ends_with("-range")).into());
}

#[rstest]
#[case("s6a0069", [13_000, 13_000], [30, 40])]
#[case("s6a0079", [13_000, 13_000], [20, 30])]
#[case("ks0066u", [13_000, 13_000], [30, 40])]
#[case("splc780d", [11_000, 9000], [15, 40])]
#[case("hd44780u", [11_000, 11_000], [15, 40])]
#[case("st7066u", [10_000, 10_000], [40, 40])]
fn the_highest_vlcd_and_the_power_on_wait_hold_at_every_oscillator(
    #[case] chip: &str,
    #[case] vlcd_mv: [u32; 2],
    #[case] wait_ms: [u32; 2],
) {
    let module = if chip == "s6a0079" { "48x2" } else { "8x1" };
    for ((vdd, vlcd), wait) in ["5V", "3V"].into_iter().zip(vlcd_mv).zip(wait_ms) {
        let rules = |vlcd: u32, wait_us: u32| {
            let setup = format!("module: {module}, chip: {chip}, vdd: {vdd}, vlcd: {vlcd}mV, fosc: 125kHz");
            let steps = format!("wait: {wait_us}us, command: 0x0C, text: a, expect: {{screen: [a]}}");
            let result = Sandbox::with("v.yaml", format!("setup: {{{setup}}}\nsteps: [{steps}]"))
                .comseg("run v.yaml --json")
                .json();
            (rules_in(&result["vectors"][0]).join(" "), result["passed"].clone())
        };
        assert_eq!(rules(vlcd, wait * 1000), (String::new(), json!(1)));
        assert_eq!(rules(vlcd + 1, wait * 1000 - 1).0, "vlcd-range power-on-wait");
    }
}

#[rstest]
#[case("gdm2004d", &[5.0])]
#[case("dsp-1165", &[5.0])]
#[case("fdcc1604a", &[3.0])]
#[case("fnx404a", &[5.0, 3.0])]
fn corners_keep_to_the_supplies_of_a_module_and_to_its_vlcd(#[case] module: &str, #[case] supplies: &[f64]) {
    let sandbox = Sandbox::with("v.yaml", format!("setup: {{module: {module}, v0: -1V}}\nsteps: [init]"));
    let result = sandbox.comseg("run v.yaml --corners --strict --json").exits(0).json();
    let corners = result["vectors"][0]["corners"].as_array().unwrap();
    assert_eq!(corners.iter().step_by(3).map(|corner| corner["vdd_v"].as_f64().unwrap()).collect::<Vec<_>>(), supplies);
    assert!(corners.iter().all(|corner| corner["vlcd_v"] == supplies[0] + 1.0));
}

/// E falls just after a rising edge of the oscillator, so busy ends ten clocks later and tADD 1.5 after that.
#[rstest]
#[case("hd44780u", "data: 0x41", 10.1, 0)]
#[case("hd44780u", "data: 0x41", 11.3, 0)]
#[case("hd44780u", "data: 0x41", 11.7, 1)]
#[case("hd44780u", "read: any", 11.3, 0)]
#[case("hd44780u", "command: 0x14", 10.1, 1)]
#[case("splc780d", "data: 0x41", 10.1, 1)]
fn only_the_hd44780u_shows_its_address_late(
    #[case] chip: &str,
    #[case] step: &str,
    #[case] clocks: f64,
    #[case] address: u8,
) {
    let steps =
        format!("wait: 8000.5clk, {step}, wait: {}clk, status: {{busy: false, address: {address}}}", clocks - 0.15);
    Sandbox::with("v.yaml", format!("setup: {{chip: {chip}, pace: none}}\nsteps: [{steps}]"))
        .comseg("run v.yaml")
        .exits(0);
}

#[rstest]
#[case("s6a0069", "a00")]
#[case("ks0066u", "a00")]
#[case("hd44780u", "a00")]
#[case("splc780d", "0a")]
#[case("st7066u", "0a")]
fn each_chip_draws_with_its_own_rom(#[case] chip: &str, #[case] rom: &str) {
    let sandbox = Sandbox::with("v.yaml", format!("setup: {{chip: {chip}}}\nsteps: [init, text: '7[w']"));
    let dots = |flags: &str| sandbox.comseg(&format!("show v.yaml --dots {flags}")).exits(0).stdout;
    assert_eq!(dots(""), dots(&format!("--rom {rom}")));
    assert_ne!(dots("--rom 0a"), dots("--rom a00"));
}

#[rstest]
fn our_own_host_polls_no_sooner_than_it_may(#[values("hd44780u", "st7066u")] chip: &str) {
    let steps = "wait: 50ms, command: 0x30, wait: 5ms, command: 0x30, wait: 1ms, command: [0x30, 0x38, 0x0C], text: a, status: {address: 1}";
    Sandbox::with("v.yaml", format!("setup: {{chip: {chip}, pace: poll}}\nsteps: [{steps}]"))
        .comseg("run v.yaml --strict --corners")
        .exits(0);
}

#[test]
fn a_host_that_relies_on_the_internal_reset_may_poll_from_the_start() {
    let steps = "wait: 50ms, status: {}, command: 0x38, status: {}, wait: 50us, command: 0x0C";
    Sandbox::with("v.yaml", format!("setup: {{chip: hd44780u, pace: none}}\nsteps: [{steps}]"))
        .comseg("run v.yaml --strict")
        .exits(0);
}
