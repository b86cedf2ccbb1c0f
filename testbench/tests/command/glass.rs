//! What the eye sees: darkness, contrast, the windows, sweeps and pictures. Expected values are worked out here.

use crate::sandbox::{Sandbox, rules_in};
use crate::traffic::Traffic;
use crate::verilog::altered;
use rstest::rstest;
use serde_json::{Value, json};

/// As a share of VLCD, for a dot that has `selected` across it in its own slot.
fn rms(selected: f64, slots: f64, bias: f64) -> f64 {
    ((selected.powi(2) + (slots - 1.0) / bias.powi(2)) / slots).sqrt()
}

/// Lit and unlit at 1/16 duty and 1/5 bias.
fn usual() -> (f64, f64) {
    (rms(1.0, 16.0, 5.0), rms(0.6, 16.0, 5.0))
}

/// For a glass that is made for 4.5 V.
fn half_dark(celsius: f64) -> f64 {
    (usual().0 * usual().1).sqrt() * 4.5 * (1.0 - 0.002 * (celsius - 25.0))
}

fn darkness(volts: f64, celsius: f64) -> f64 {
    1.0 / (1.0 + 81f64.powf((1.0 - volts / half_dark(celsius)) / 0.109))
}

#[track_caller]
fn assert_near(actual: &Value, wanted: f64) {
    assert!((actual.as_f64().unwrap() - wanted).abs() <= 1e-5 * wanted.abs().max(1.0), "{actual} is not {wanted}");
}

/// The colour of each dot in an SVG picture, cell by cell and row by row.
fn colours(svg: &str) -> Vec<[u8; 3]> {
    let colour = |rest: &str| std::array::from_fn(|at| u8::from_str_radix(&rest[2 * at..][..2], 16).unwrap());
    svg.split("fill=\"#").skip(3).map(colour).collect()
}

#[rstest]
#[case("", 4.5, 25.0)]
#[case("--v0 0.9V", 4.1, 25.0)]
#[case("--vdd 3V --v0 -1.9V", 4.9, 25.0)]
#[case("--temperature -20C", 4.5, -20.0)]
#[case("--temperature 70C --vlcd 4V --waveform a", 4.0, 70.0)]
fn darkness_contrast_and_the_window_follow_vlcd_and_temperature(
    #[case] flags: &str,
    #[case] vlcd: f64,
    #[case] celsius: f64,
) {
    let result = Sandbox::new().comseg(&format!("plot --json {flags}")).exits(0).json();
    let (on, off) = (darkness(usual().0 * vlcd, celsius), darkness(usual().1 * vlcd, celsius));
    let (low, high) = (half_dark(celsius) * 1.0545 / usual().0, half_dark(celsius) * 0.9455 / usual().1);
    assert_near(&result["darkness_on"], on);
    assert_near(&result["darkness_off"], off);
    assert_near(&result["contrast"], (1.0 - off * 6.0 / 7.0) / (1.0 - on * 6.0 / 7.0));
    assert_near(&result["vlcd_window_v"][0], low);
    assert_near(&result["vlcd_window_v"][1], high);
    assert_near(&result["v0_window_v"][0], result["vdd_v"].as_f64().unwrap() - high);
    assert_near(&result["temperature_window_c"][0], 25.0 + (1.0 - usual().0 * vlcd / 1.0545 / half_dark(25.0)) / 0.002);
    assert_eq!(result["notes"].as_array().unwrap().len(), usize::from(!(low..=high).contains(&vlcd)));
}

#[test]
fn negative_glass_has_its_own_contrast_and_a_cold_module_is_reported() {
    let (on, off) = (darkness(usual().0 * 4.5, 25.0), darkness(usual().1 * 4.5, 25.0));
    assert_near(
        &Sandbox::new().comseg("plot --json --module fdcc1604a").json()["contrast"],
        (1.0 + 5.0 * on) / (1.0 + 5.0 * off),
    );
    let cold = Sandbox::new().comseg("plot --json --module fnx404a --temperature -5C").exits(0).json();
    assert_eq!(rules_in(&cold), ["temperature-range"]);
}

/// It resets to 1/8 duty, on a ladder and a glass for 1/16.
#[test]
fn an_unstarted_splc780d_shows_a_row_of_blocks() {
    let sandbox = Sandbox::with("v.yaml", "setup: {chip: splc780d}\nsteps: [wait: 100ms]");
    let result = sandbox.comseg("show v.yaml --json -o p.svg").exits(0).json();
    let blocks = darkness(rms(0.6, 8.0, 5.0) * 4.5, 25.0);
    assert!((blocks - 2.0 / 3.0).abs() < 0.02);
    assert_near(&result["darkness_off"], blocks);
    assert_eq!((&result["screen"], &result["darkness_on"]), (&json!(["", ""]), &Value::Null));
    let dots = colours(&sandbox.read("p.svg"));
    let (upper, lower) = dots.split_at(16 * 40);
    assert!(upper.iter().all(|dot| *dot == upper[0]) && lower.iter().all(|dot| *dot == lower[0]));
    // A glass of contrast 7 passes this share of the light, and a picture's gamma is 2.2.
    let light = (f64::from(upper[0][1]) / f64::from(lower[0][1])).powf(2.2);
    assert!((light - (1.0 - blocks * 6.0 / 7.0)).abs() < 0.02, "{light}");
}

#[test]
fn the_glass_is_blank_at_3v3_though_the_screen_reads_on() {
    let sandbox = Sandbox::with("v.yaml", "steps: [init, text: Hi, expect: {contrast: 5}]");
    let result = sandbox.comseg("show v.yaml --json --vlcd 3.3V -o p.svg").exits(1).json();
    assert_near(&result["darkness_on"], darkness(usual().0 * 3.3, 25.0));
    assert_eq!(
        (&result["screen"], &result["failure"]["message"]),
        (&json!(["Hi", ""]), &json!("the contrast differs"))
    );
    let dots = colours(&sandbox.read("p.svg"));
    assert!(dots.iter().all(|dot| *dot == dots[0]));
    sandbox
        .comseg("show v.yaml --vlcd 3.3V")
        .says("lit dots are 0 % dark")
        .says("4.18 to 4.83 V at 25 °C, so V0 from 0.17 to 0.82 V");
    sandbox.comseg("show v.yaml -o p.svg").exits(0);
    // The H's first dot is lit, and its second is not.
    assert!(colours(&sandbox.read("p.svg"))[0][1] < dots[1][1] / 2);
}

#[test]
#[ignore = "needs Verilator"]
fn a_design_whose_drive_never_turns_is_reported_for_dc() {
    let sandbox = altered("m_q ^ com1_starts", "m_q");
    let result = sandbox.comseg("plot --json --dut dut.v --top controller").says("mV of DC").json();
    // The worst dot is unlit and never sees SEG1 on: 3/5 of VLCD once, and -1/5 for fifteen slots.
    assert!(result["dc_v"].as_f64().unwrap() >= 4.5 * (15.0 * 0.2 - 0.6) / 16.0 - 1e-9);
    assert_near(&result["darkness_on"], darkness(usual().0 * 4.5, 25.0));
}

#[rstest]
#[case("--rf 91k", 270e3)]
#[case("--rf 75k --vdd 3V", 270e3)]
#[case("--rf 200k", 270e3 * (200.0f64 / 91.0).powf(-0.85))]
fn rf_sets_the_oscillator_and_its_corners(#[case] flags: &str, #[case] fosc: f64) {
    let sandbox = Sandbox::with("v.yaml", "setup: {fosc: 300kHz}\nsteps: [init]");
    let result = sandbox.comseg(&format!("plot v.yaml --json {flags}")).exits(0).json();
    assert_near(&result["frame_hz"], fosc / 3200.0);
    assert_near(&result["corners"][0]["frame_hz"], fosc * 190.0 / 270.0 / 3200.0);
}

#[rstest]
#[case("rf: 91k, fosc: 270kHz", "not both")]
#[case("rf: 10k", "from 50 kΩ to 360 kΩ")]
#[case("v0: 1V, vlcd: 4V", "only one of")]
#[case("v0: 5.1V", "and VDD")]
#[case("temperature: 25", "no unit")]
#[case("temperature: 900C", "between -60 °C and 150 °C")]
fn a_bad_set_up_is_refused(#[case] keys: &str, #[case] message: &str) {
    Sandbox::with("v.yaml", format!("setup: {{{keys}}}\nsteps: []"))
        .comseg("run v.yaml --corners")
        .exits(2)
        .says("v.yaml:1")
        .says(message);
}

#[test]
fn each_point_of_a_sweep_is_measured() {
    let sandbox = Sandbox::with("v.yaml", "steps: [init, text: Hi, command: 0x34]");
    let points = |arguments: &str| {
        sandbox.comseg(&format!("plot --json -o p.svg {arguments}")).exits(0).json()["sweep"]
            .as_array()
            .unwrap()
            .clone()
    };
    for point in points("--sweep vlcd --temperature 0C") {
        assert_near(&point["darkness_on"], darkness(usual().0 * point["vlcd_v"].as_f64().unwrap(), 0.0));
    }
    assert!(sandbox.read("p.svg").contains("window: 4.39 to 5.08 V"));
    for point in points("--sweep temperature") {
        assert_near(&point["darkness_off"], darkness(usual().1 * 4.5, point["temperature_c"].as_f64().unwrap()));
    }
    // This vector leaves the chip at 1/11 duty, which only a run can know.
    let resistors = points("v.yaml --sweep rf --expect-frame-rate 50Hz..100Hz");
    assert_eq!(resistors.len(), 21);
    for point in resistors {
        let rate = (point["rf_ohm"].as_f64().unwrap() / 91e3).powf(-0.85) / 4400.0;
        for (key, fosc) in [("min_frame_hz", 190e3), ("frame_hz", 270e3), ("max_frame_hz", 350e3)] {
            assert_near(&point[key], rate * fosc);
        }
    }
    assert!(sandbox.read("p.svg").contains("expected: 50.0 to 100.0 Hz"));
    sandbox.comseg("plot --sweep rf -o t.vcd").exits(2);
}

/// The GDM2004D darkens in 200 ms and clears in 300 ms.
#[test]
fn a_gif_takes_the_response_time() {
    let mut traffic = Traffic::hello();
    traffic.wait(2_000_000).command(0x08, 2_000_000).command(0x0C, 2_000_000);
    let sandbox = Sandbox::with("c", traffic.vcd());
    sandbox.comseg("replay c --module gdm2004d -o a.gif").exits(0);
    let (bytes, mut now, mut course) = (sandbox.bytes("a.gif"), 0, Vec::new());
    let mut decoder = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        // The H's first dot lies inside the bezel and the margin, and its colour is its darkness in 61 steps.
        course.push((now, f64::from(frame.buffer[55 * usize::from(frame.width) + 55]) / 61.0));
        now += frame.delay * 10;
    }
    let first = |from: u16, holds: fn(f64) -> bool| {
        course.iter().find(|&&(at, darkness)| at >= from && holds(darkness)).unwrap().0
    };
    let (clearing, darkening) = (first(0, |darkness| darkness < 0.95), first(3500, |darkness| darkness > 0.05));
    // Each picture stands for the 40 ms up to its end.
    assert_eq!(first(clearing, |darkness| darkness < 0.11) + 40 - clearing, 320);
    assert_eq!(first(darkening, |darkness| darkness > 0.88) + 40 - darkening, 200);
}
