//! `plot`.

use crate::sandbox::{Ran, Sandbox};
use rstest::rstest;

#[rstest]
#[case(8, 400, 4.0)]
#[case(11, 400, 4.0)]
#[case(16, 200, 5.0)]
#[case(33, 120, 6.7)]
fn the_figures_are_those_of_arithmetic(
    #[case] slots: u32,
    #[case] clocks: u32,
    #[case] bias: f64,
    #[values("a", "b")] waveform: &str,
) {
    let result = Sandbox::new().comseg(&format!("plot --json --duty 1/{slots} --waveform {waveform}")).exits(0).json();
    let rms = |selected: f64| ((selected.powi(2) + f64::from(slots - 1) / bias.powi(2)) / f64::from(slots)).sqrt();
    let rate = |fosc: f64| fosc / f64::from(slots * clocks);
    let figures =
        [("/frame_hz", rate(270e3)), ("/corners/0/frame_hz", rate(190e3)), ("/corners/2/frame_hz", rate(350e3))];
    for (key, wanted) in
        figures.into_iter().chain([("/rms_on", rms(1.0)), ("/rms_off", rms(1.0 - 2.0 / bias)), ("/dc", 0.0)])
    {
        assert!((result.pointer(key).unwrap().as_f64().unwrap() - wanted).abs() < 1e-9, "{key}");
    }
    assert_eq!(result["line_clocks"], clocks);
}

#[test]
fn the_expected_frame_rate_sets_the_exit_status() {
    Sandbox::new().comseg("plot --expect-frame-rate 60Hz..120Hz").exits(0);
    Sandbox::new().comseg("plot --expect-frame-rate 60Hz..120Hz --fosc 190kHz").exits(1).says("59.375 Hz");
}

#[test]
fn a_plot_labels_its_pins_rails_and_frame() {
    let sandbox = Sandbox::new();
    sandbox.comseg("plot --com 3 --seg 7 -o p.svg -o p.PNG").exits(0);
    for label in ["COM3-SEG7", "VDD  5.00 V", "V1  4.10 V", "V5  0.50 V", "line slot", "1 frame = 11.852 ms, 84.375 Hz"]
    {
        assert!(sandbox.read("p.svg").contains(label), "{label}");
    }
    assert!(sandbox.bytes("p.PNG").starts_with(b"\x89PNG"));
}

#[test]
fn a_long_window_thins_out() {
    let sandbox = Sandbox::new();
    sandbox.comseg("plot --from 0s --to 60s -o p.svg").exits(0);
    assert!(sandbox.bytes("p.svg").len() < 500_000);
}

/// The values of the variable with this name, in order.
fn values(vcd: &str, name: &str) -> Vec<String> {
    let declaration = vcd.lines().find(|line| line.split(' ').nth(4) == Some(name)).unwrap();
    let code = declaration.split(' ').nth(3).unwrap();
    let value = |line: &str| match line.split_once(' ') {
        Some((value, own)) => {
            (own == code && value.starts_with('r')).then(|| value[1..].parse::<f64>().unwrap().to_string())
        }
        None => line.strip_suffix(code).filter(|value| ["0", "1"].contains(value)).map(str::to_owned),
    };
    vcd.lines().filter_map(value).collect()
}

fn check_trace(vcd: &str) {
    // COM1 is selected as the first clock rises, and CLK2 has two edges in each of 450 clocks.
    assert_eq!(values(vcd, "COM1")[..3], ["1.4", "0.5", "4.1"]);
    assert_eq!(values(vcd, "CLK2").len(), 1 + 2 * 450);
}

#[test]
fn a_vcd_has_real_volts_and_every_clock() {
    let sandbox = Sandbox::new();
    sandbox.comseg("plot --from 0s --span 450clk -o t.vcd").exits(0);
    check_trace(&sandbox.read("t.vcd"));
}

#[test]
#[ignore = "needs GTKWave's fst2vcd"]
fn gtkwave_reads_the_same_from_an_fst() {
    let sandbox = Sandbox::new();
    sandbox.comseg("plot --from 0s --span 450clk -o t.fst").exits(0);
    check_trace(&Ran::of(sandbox.command("fst2vcd").arg("t.fst")).exits(0).stdout);
}

#[rstest]
#[case("--com 17", "COM1 to COM16")]
#[case("--duty 1/33 --module 16x2", "no 1/33 duty")]
#[case("--from 2ms --to 1ms -o p.svg", "end after it starts")]
#[case("--from 0s --to 1000s -o p.svg -o p.vcd", "past the limit")]
#[case("-o p.jpg", ".svg or .png")]
#[case("-o missing/p.svg", "folder does not exist")]
fn a_refusal_leaves_the_old_file(#[case] arguments: &str, #[case] cause: &str) {
    let sandbox = Sandbox::with("p.svg", "old");
    sandbox.comseg(&format!("plot {arguments}")).exits(2).says(cause);
    assert_eq!((sandbox.list("."), sandbox.read("p.svg")), (vec!["p.svg".to_owned()], "old".to_owned()));
}

/// Each time, in picoseconds, at which the one-bit variable with this name takes a new value.
fn changes(vcd: &str, name: &str) -> Vec<(u64, char)> {
    let code = vcd.lines().find(|line| line.split(' ').nth(4) == Some(name)).unwrap().split(' ').nth(3).unwrap();
    let (mut now, mut changes) = (0, Vec::new());
    for line in vcd.lines().filter(|line| !line.is_empty()) {
        match line.split_at(1) {
            ("#", time) => now = time.parse().unwrap(),
            (value @ ("0" | "1"), own) if own == code => changes.push((now, value.chars().next().unwrap())),
            _ => {}
        }
    }
    changes.dedup_by_key(|change| change.1);
    changes
}

/// At 250 kHz the oscillator rises at 2 µs, and every 4 µs after.
#[rstest]
#[case::between_edges(50_003, 50_011, &[(50_003, '1'), (50_004, '0'), (50_006, '1'), (50_008, '0'), (50_010, '1')], &[(50_003, '0'), (50_005, '1'), (50_007, '0')])]
#[case::on_edges(50_004, 50_008, &[(50_004, '0'), (50_006, '1'), (50_008, '0')], &[(50_004, '0'), (50_005, '1'), (50_007, '0')])]
#[case::from_a_change_of_the_bus(50_005, 50_007, &[(50_005, '0'), (50_006, '1')], &[(50_005, '1'), (50_007, '0')])]
#[case::without_an_edge(60_000, 60_001, &[(60_000, '0')], &[(60_000, '0')])]
#[case::from_power_on(0, 3, &[(0, '0'), (2, '1')], &[(0, '0')])]
fn a_trace_holds_just_its_window(
    #[case] from: u64,
    #[case] to: u64,
    #[case] clk2: &[(u64, char)],
    #[case] e: &[(u64, char)],
) {
    let sandbox = Sandbox::with(
        "v.yaml",
        "steps: [wait: 50.005ms, pins: {e: 1}, wait: 2us, pins: {e: 0}, expect: {line_clocks: 200}]",
    );
    sandbox.comseg(&format!("plot v.yaml --fosc 250kHz --from {from}us --to {to}us -o t.vcd")).exits(0);
    for (name, wanted) in [("CLK2", clk2), ("E", e)] {
        let wanted: Vec<(u64, char)> = wanted.iter().map(|&(us, level)| (us * 1_000_000, level)).collect();
        assert_eq!(changes(&sandbox.read("t.vcd"), name), wanted, "{name}");
    }
}

#[test]
fn a_window_has_a_limit_that_depends_on_its_detail() {
    let sandbox = Sandbox::new();
    sandbox.comseg("plot --span 100000001clk -o t.vcd").exits(2).says("100000000 clocks for a trace");
    sandbox.comseg("plot --span 100000001clk --pins d -o p.svg").exits(2).says("100000000 clocks");
    sandbox.comseg("plot --span 10000000001clk -o p.svg").exits(2).says("10000000000 clocks for a plot");
}
