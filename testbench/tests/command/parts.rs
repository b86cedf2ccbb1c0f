//! Controllers with their own port, the other expanders, and power.

use crate::sandbox::{Ran, Sandbox, causes_in, input, repository, rules_in};
use crate::traffic::Traffic;
use rstest::rstest;
use serde_json::{Value, json};

/// A decoder's table of writes to one address, at 100 kHz and 2 ms apart.
fn table(address: u8, transactions: &[&[u8]]) -> String {
    let (mut rows, mut time_us) = (String::from("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"), 50_000);
    for (packet, bytes) in transactions.iter().enumerate() {
        time_us += 2000;
        for byte in *bytes {
            time_us += 90;
            rows += &format!("{:.6},{packet},{address:#04X},{byte:#04X},Write,ACK\n", f64::from(time_us) / 1e6);
        }
    }
    rows
}

fn replay(csv: String, flags: &str) -> Ran {
    Sandbox::with("c.csv", csv).comseg(&format!("replay c.csv {flags}"))
}

fn assert_near(value: &Value, wanted: f64) {
    assert!((value.as_f64().unwrap() / wanted - 1.0).abs() < 1e-3, "{value} is not {wanted}");
}

#[rstest]
#[case("native-i2c.csv", "i2c-port", 0x3E, "hello, world!")]
#[case("mcp23017-sound.csv", "mcp23017", 0x20, "Hello plate")]
#[case("scan-first-sound.csv", "pcf8574", 0x27, "Found at 0x27")]
#[case("i2c-keypad-sound.csv.gz", "pcf8574", 0x27, "Key: 4")]
fn the_interface_is_told_from_sound_traffic(
    #[case] file: &str,
    #[case] interface: &str,
    #[case] address: u8,
    #[case] row: &str,
) {
    let result = Sandbox::replay("parts", &format!("{file} --strict --json")).exits(0).json();
    assert_eq!(
        [&result["interface"], &result["address"], &result["screen"][0]],
        [&json!(interface), &json!(address), &json!(row)]
    );
    assert_eq!((rules_in(&result), causes_in(&result)), (vec![], vec![]));
}

#[rstest]
fn a_saved_vector_keeps_the_transactions_and_the_power(
    #[values("native-i2c", "mcp23017-sound", "brown-out")] name: &str,
) {
    let sandbox = Sandbox::with("c.csv", input(&format!("parts/{name}.csv")));
    sandbox.comseg("replay c.csv --save-vector v.yaml").exits(0);
    sandbox.comseg("run v.yaml").exits(0);
}

#[rstest]
#[case::a_graphic_display(0x3C, &[&[0x00, 0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0xAF][..], &[0x40, 0x7E, 0x11, 0x49, 0x7F]])]
#[case::a_keypad(0x20, &[&[0xFE, 0xFD, 0xFB, 0xF7][..]; 4])]
#[case::another_wiring(0x20, &[&[0x05, 0x20][..], &[0x09, 0x43, 0xC3, 0x43, 0xC3, 0x43, 0x42, 0xC2, 0x42, 0xC2, 0x42], &[0x09, 0x14], &[0x09, 0x48], &[0x09, 0xC8], &[0x09, 0x48], &[0x09, 0xD4], &[0x09, 0x54], &[0x09, 0xD1], &[0x09, 0x51], &[0x09, 0xD6], &[0x09, 0x56], &[0x09, 0xD9], &[0x09, 0x59]])]
fn traffic_that_fits_nothing_is_called_that(#[case] address: u8, #[case] transactions: &[&[u8]]) {
    let ran = replay(table(address, transactions), "").exits(2).says("fits no interface");
    assert_eq!(ran.stdout, "");
}

/// The AQM1602's two start-ups. V0 is the gain x VDD x (C + 36) / 100, and cannot pass VDD without the booster.
#[rstest]
#[case(0x56, "", 3.3, 2.0 * 3.3 * 0.71, &[])]
#[case(0x52, "", 5.0, 5.0, &[])]
#[case(0x56, "--vdd 5V", 5.0, 2.0 * 5.0 * 0.71, &["vlcd-range", "vlcd-range"])]
fn an_st7032_is_told_by_its_start_up(
    #[case] power: u8,
    #[case] flags: &str,
    #[case] vdd: f64,
    #[case] v0: f64,
    #[case] rules: &[&str],
) {
    let csv = table(
        0x3E,
        &[&[0x00, 0x38, 0x39, 0x14, 0x73, power, 0x6C], &[0x00, 0x38, 0x01], &[0x80, 0x0C, 0x40, b'H', b'i']],
    );
    let result = replay(csv, &format!("--json {flags}")).json();
    assert_eq!(
        [&result["chip"], &result["vdd_v"], &result["screen"]],
        [&json!("st7032"), &json!(vdd), &json!(["Hi", ""])]
    );
    assert_near(&result["vlcd_v"], v0);
    assert_eq!(rules_in(&result), rules);
}

#[test]
fn plot_shows_what_a_start_up_sets() {
    let steps = "wait: 40ms, command: [0x39, 0x1F, 0x78, 0x5E, 0x6A, 0x0C], text: Z";
    let sandbox = Sandbox::with("v.yaml", format!("setup: {{module: aqm1602}}\nsteps: [{steps}]"));
    sandbox.comseg("plot v.yaml -o p.svg").exits(0).says("1/17 duty, 1/4 bias");
    assert!(["V0  3.76 V", "VSS  0.00 V"].iter().all(|label| sandbox.read("p.svg").contains(label)));
    let result = sandbox.comseg("plot v.yaml --json --html p.html").exits(0).json();
    assert_near(&result["vlcd_v"], 1.5 * 3.3 * (40.0 + 36.0) / 100.0);
    assert_near(&result["frame_hz"], 540e3 / (17.0 * 200.0) * 347.0 / 183.0);
    assert_near(&result["rms_on"], ((1.0 + 16.0 / 16.0) / 17.0f64).sqrt());
}

/// A byte for the SPI lines, which are SCK, MOSI, CS and RS.
fn shift(bus: &mut Traffic, rs: bool, byte: u8) {
    let rest = u16::from(rs) << 3;
    for data in (0..8).map(|bit| rest | u16::from(byte << bit >> 7) << 1) {
        bus.set(data, 2).set(data | 1, 2);
    }
    bus.set(rest, 2).set(rest | 4, 2000);
}

fn spi(names: &[&'static str]) -> Traffic {
    Traffic { names: names.into(), changes: vec![(0, 4)], now: 1000, enables: 0 }
}

#[test]
fn spi_with_an_rs_is_an_st7032s() {
    let mut bus = spi(&["SCK", "MOSI", "CS", "RS"]);
    [0x39, 0x70, 0x56, 0x6C, 0x38, 0x0C, 0x01].into_iter().for_each(|byte| shift(&mut bus, false, byte));
    "Hi".bytes().for_each(|byte| shift(&mut bus, true, byte));
    let result = replay(bus.csv(), "--bus spi --strict --json").exits(0).json();
    assert_eq!([&result["chip"], &result["screen"]], [&json!("st7032"), &json!(["Hi", ""])]);
}

#[test]
fn adafruits_shift_register_has_the_data_from_q6_down() {
    let mut bus = spi(&["SCK", "MOSI", "LATCH"]);
    for &(_, levels) in &Traffic::hello().changes {
        let [nibble, rs, e] = [levels & 15, levels >> 4 & 1, levels >> 6 & 1].map(|bits| bits as u8);
        shift(&mut bus, false, 0x80 | nibble.reverse_bits() >> 1 | e << 2 | rs << 1);
    }
    replay(bus.csv(), "").exits(2).says("--bus spi");
    let result = replay(bus.csv(), "--expander 74hc595 --strict --json").exits(0).json();
    assert_eq!(result["screen"], json!(["Hello", ""]));
}

/// After the reset the chip takes each nibble for a byte, with DB3-0 pulled up: `F` is 0x4F and 0x6F.
#[test]
fn a_brown_out_with_no_start_up_after_it_is_the_cause() {
    let result = Sandbox::replay("parts", "brown-out.csv --json").exits(0).json();
    assert_eq!(causes_in(&result), ["brown-out"]);
    assert!(result["causes"][0]["message"].as_str().unwrap().contains("off for 30.0 ms"));
    Sandbox::replay("parts", "brown-out.csv --log").says("Write data 0x4F 'O'").says("Write data 0x6F 'o'");
    assert_eq!(causes_in(&Sandbox::replay("parts", "brown-out.csv --map vdd=none --json").json()), [""; 0]);
}

/// The supply is off at first, and comes up `wait_us` before each start-up.
#[rstest]
#[case(50_000, &[])]
#[case(29_000, &["power-on-wait"])]
fn the_supply_of_a_capture_dates_each_power_on(
    #[case] wait_us: i64,
    #[case] rules: &[&str],
    #[values(false, true)] in_volts: bool,
) {
    let (mut traffic, mut off_at) = (Traffic::parallel(), vec![0]);
    for text in ["old", "new"] {
        off_at.push(traffic.changes.len());
        traffic.set(0, 5000).set(0, wait_us).start_up().text(text);
    }
    let mut csv = String::from("Time [s],D4,D5,D6,D7,RS,RW,E,VCC\n");
    for (number, &(at, levels)) in traffic.changes.iter().enumerate() {
        let bits: String = (0..7).map(|bit| format!("{},", levels >> bit & 1)).collect();
        let vdd = if in_volts { ["4.97", "0.02"] } else { ["1", "0"] }[usize::from(off_at.contains(&number))];
        csv += &format!("{:.6},{bits}{vdd}\n", at as f64 / 1e6);
    }
    let result = replay(csv, "--json").json();
    assert_eq!((rules_in(&result), causes_in(&result)), (rules.into(), vec![]));
    assert_eq!(result["screen"], json!(["new", ""]));
    assert!(!result["not_checkable"].as_array().unwrap().contains(&json!("power-on-wait")));
}

/// The least high level at 5 V, in millivolts, of the part that the host is wired to.
#[rstest]
#[case("--chip hd44780u", 2200)]
#[case("--chip st7066u", 3500)]
#[case("--module grove-16x2", 2500)]
#[case("--module aqm1602 --vdd 5V", 2700)]
#[case("--expander mcp23008", 4000)]
#[case("--expander 74hc595", 3500)]
fn logic_levels_are_judged_at_both_ends(#[case] flags: &str, #[case] least: u32) {
    let sandbox = Sandbox::with("v.yaml", "steps: [init]");
    let run = |host_vdd: u32| sandbox.comseg(&format!("run v.yaml --strict {flags} --host-vdd {host_vdd}mV"));
    run(least).exits(0);
    run(5300).exits(0);
    run(least - 1).exits(1).says("logic-level");
    run(5501).exits(1).says("logic-level");
}

#[rstest]
fn our_own_host_is_clean_at_every_corner(
    #[values(
        "module: grove-16x2",
        "module: aqm0802",
        "module: aqm1602, vdd: 5V, bus: spi",
        "expander: mcp23017, pace: poll",
        "expander: 74hc595"
    )]
    setup: &str,
) {
    let vector = format!("setup: {{{setup}}}\nsteps: [init, text: AB, expect: {{screen: [AB], contrast: 3}}]");
    Sandbox::with("v.yaml", vector).comseg("run v.yaml --strict --corners --chip all").exits(0);
}

#[rstest]
#[case("module: grove-16x2", "status: {}", 3, "cannot be read")]
#[case("module: aqm1602", "nibble: 3", 3, "whole bytes")]
#[case("expander: mcp23008", "read: any", 3, "ties R/W low")]
#[case("expander: mcp23008, pace: poll", "init", 1, "cannot be `poll`")]
#[case("expander: mcp23017, pin_map: common", "init", 1, "use `adafruit-plate`")]
#[case("expander: 74hc595, bus: i2c", "init", 1, "not on i2c")]
#[case("module: grove-16x2, expander: mcp23008", "init", 1, "own serial port")]
#[case("module: grove-16x2, bus: spi", "init", 1, "not modelled")]
#[case("module: aqm0802, rf: 91k", "init", 1, "by instruction")]
fn what_an_interface_cannot_do_is_refused(
    #[case] setup: &str,
    #[case] step: &str,
    #[case] line: u8,
    #[case] words: &str,
) {
    let sandbox = Sandbox::with("v.yaml", format!("setup: {{{setup}}}\nsteps:\n  - {step}"));
    sandbox.comseg("run v.yaml").exits(2).says(&format!("v.yaml:{line}:")).says(words);
}

#[rstest]
#[ignore = "needs Verilator"]
fn random_traffic_holds_the_verilog_to_the_model(#[values("aip31068", "st7032")] chip: &str) {
    Sandbox::new().comseg(&format!("random --chip {chip} --waveform b --backend lockstep --cases 40")).exits(0);
}

#[test]
fn an_empty_cell_leaves_the_supply_as_it_was() {
    let csv = String::from_utf8(input("parts/brown-out.csv")).unwrap();
    let mut last = "";
    let sparse = csv.lines().map(|row| {
        let (logic, vdd) = row.rsplit_once(',').unwrap();
        format!("{logic},{}\n", if std::mem::replace(&mut last, vdd) == vdd { "" } else { vdd })
    });
    replay(sparse.collect(), "").exits(0).says("VDD was off for 30.0 ms");
}

#[rstest]
#[ignore = "needs avr-gcc and simavr"]
fn firmware_finds_a_controller_on_its_own_port(#[values("", "--module aqm0802")] flags: &str) {
    let sandbox =
        Sandbox::with("f.c", std::fs::read(repository().join("testbench/tests/hosts/avr_own_port.c")).unwrap());
    sandbox.shell("avr-gcc -Os -Wall -Werror -mmcu=atmega328p f.c -o f.elf").exits(0);
    let result = sandbox.comseg(&format!("host f.elf --for 20ms --strict --json {flags}")).exits(0).json();
    assert_eq!([&result["chip"], &result["screen"]], [&json!("st7032"), &json!(["Hi", ""])]);
}

#[rstest]
#[case("aip31068", "serial-ports")]
#[case("st7032", "follower")]
#[ignore = "needs Verilator"]
fn our_verilog_is_signed_off(#[case] chip: &str, #[case] not_judged: &str) {
    let flags = format!("--backend verilator --chip {chip} --no-coverage --cases 4 --json");
    let result = Sandbox::new().comseg(&format!("signoff {flags}")).exits(0).json();
    let status =
        |id: &str| &result["requirements"].as_array().unwrap().iter().find(|row| row["id"] == id).unwrap()["status"];
    assert_eq!([status("duty"), status("cgram-glyphs"), status(not_judged)], ["met", "met", "not-judged"]);
    if chip == "st7032" {
        assert_eq!(["extension-table", "icon-address", "icons", "blink-time"].map(status), ["met"; 4]);
    }
}
