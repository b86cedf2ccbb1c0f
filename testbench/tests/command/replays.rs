//! `replay`, on captures that the tests make.

use crate::sandbox::{Sandbox, rules_in, utf16};
use crate::traffic::{E2, Traffic, common, mjkdz};
use rstest::rstest;
use serde_json::json;

fn csv() -> String {
    Traffic::hello().csv()
}

fn renamed(names: [&'static str; 7]) -> String {
    Traffic { names: names.into(), ..Traffic::hello() }.csv()
}

#[rstest]
#[case::sr(Traffic::hello().sr())]
#[case::vcd(Traffic::hello().vcd().into())]
#[case::sigrok_csv(Traffic::hello().sigrok_csv().into())]
#[case::saleae_csv(csv().into())]
#[case::bom(format!("\u{FEFF}{}", csv()).into())]
#[case::utf16(utf16(&csv()))]
#[case::crlf_and_blank_lines(csv().replace('\n', "\r\n\r\n").into())]
#[case::semicolons(csv().replace(',', ";").replace('.', ",").into())]
#[case::title_in_windows_1252([b"Pr\xFCfstand, 20 \xB0C\n\n", csv().as_bytes()].concat())]
#[case::units_row(csv().replacen(" [s]", "", 1).replacen('\n', "\ns,,,,,,,\n", 1).into())]
#[case::true_minus_sign(csv().replace('-', "−").into())]
#[case::other_names(renamed(["db4", "LCD_D5", "Data 6", "lcd_data[7]", "lcd_rs", "R/W", "EN"]).into())]
fn every_format_gives_the_same_result(#[case] file: Vec<u8>) {
    let result = Sandbox::with("c", file).comseg("replay c --strict --json").exits(0).json();
    assert_eq!((&result["screen"], &result["violations"]), (&json!(["Hello", ""]), &json!([])));
    // 1.53 ms x 270 kHz / 2 ms.
    assert_eq!(result["min_fosc_hz"], 206_550);
}

#[test]
fn corners_and_chips_are_tried_in_one_pass() {
    let sandbox = Sandbox::with("c", csv());
    sandbox.comseg("replay c --chip all").exits(0).says("st7066u");
    assert_eq!(rules_in(&sandbox.comseg("replay c --corners --json").exits(1).json())[0], "busy");
}

#[test]
fn a_map_names_the_channels_and_settles_a_doubt() {
    let sandbox = Sandbox::with("c", renamed(["Channel 0", "Channel 1", "Channel 2", "Channel 3", "D0", "D1", "D3"]));
    sandbox.comseg("replay c --map e=D3,RS=d0,d4=channel0,d5=channel1,d6=channel2,d7=channel3").exits(0).says("│Hello");
    sandbox.comseg("replay c --map e=D9").exits(2).says("not a channel");
    let sandbox = Sandbox::with("c", renamed(["D4", "D5", "D6", "D7", "RS", "EN", "E"]));
    sandbox.comseg("replay c").exits(2).says("--map e=EN or --map e=E");
    sandbox.comseg("replay c --map e=E").exits(0).says("│Hello");
}

#[test]
fn vectors_scopes_and_unknown_levels_are_read() {
    let mut vcd = "$timescale 100fs $end $scope module tb $end $var wire 4 ! lcd_data[3:0] $end $var reg 1 e lcd_e $end
        $var logic 1 r LCD_RS $end $var real 64 v vdd $end $scope module host $end $var reg 1 ee e $end $upscope $end
        $upscope $end $enddefinitions $end $dumpvars bx ! xe zr r5.0 v $end\n"
        .to_owned();
    for (at, levels) in &Traffic::hello().changes[1..] {
        vcd += &format!("#{at}0000000 b{:b} ! {}r {}e\n", levels & 15, levels >> 4 & 1, levels >> 6);
    }
    Sandbox::with("c", vcd)
        .comseg("replay c --strict")
        .exits(0)
        .says("│Hello")
        .says("in tb: e=lcd_e")
        .says("d4=lcd_data[0]");
}

#[test]
fn two_enables_drive_a_40x4() {
    let mut traffic = Traffic::hello();
    traffic.names.push("E2");
    traffic.enables = E2;
    let sandbox = Sandbox::with("c", traffic.start_up().text("below").vcd());
    sandbox.comseg("replay c").exits(2).says("--module 40x4");
    assert_eq!(
        sandbox.comseg("replay c --module 40x4 --json --save-vector v.yaml").exits(0).json()["screen"],
        json!(["Hello", "", "below", ""])
    );
    sandbox.comseg("run v.yaml").exits(0);
}

#[test]
fn what_the_sampling_cannot_show_is_neither_broken_nor_kept() {
    let mut traffic = Traffic::hello();
    // The data changes in the sample in which E falls.
    let sandbox = Sandbox::with("c", traffic.set(0x08, 4).set(0x48, 4).set(0x00, 4).set(0x40, 4).set(0x00, 4).vcd());
    let coarse = sandbox.comseg("replay c --json").exits(0).json();
    assert_eq!((&coarse["not_checkable"], &coarse["violations"]), (&json!(["power-on-wait", "data-hold"]), &json!([])));
    sandbox
        .comseg("replay c --resolution 1ms")
        .exits(0)
        .says("not checkable from this capture: busy")
        .says("coarse samples");
    let fine = sandbox.comseg("replay c --json --resolution 100MHz").exits(1).json();
    assert_eq!((&fine["not_checkable"], rules_in(&fine)), (&json!(["power-on-wait"]), vec!["data-hold"]));
}

fn polling(last_byte: u8) -> Traffic {
    let mut traffic = Traffic::hello();
    // This chip finishes Clear in 1.2 ms, and is slow over the data write.
    traffic.command(0x01, 1000).read(false, 0x85, 150).read(false, 0x00, 10).text("ok").read(false, 0x81, 100);
    traffic.read(false, 0x02, 10).command(0x80, 100).read(true, b'o', 100).read(true, last_byte, 100);
    traffic
}

#[rstest]
fn reads_are_compared_and_the_captured_flag_is_trusted(#[values(false, true)] is_i2c: bool) {
    let capture = |traffic: Traffic| if is_i2c { traffic.over_i2c(0x27, common).vcd() } else { traffic.vcd() };
    let sandbox = Sandbox::with("c", capture(polling(b'k')));
    let result = sandbox.comseg("replay c --strict --json --save-vector v.yaml").exits(0).json();
    assert_eq!((&result["screen"][0], &result["reads_compared"]), (&json!("ok"), &json!(8)));
    sandbox.comseg("run v.yaml").exits(0);
    Sandbox::with("c", capture(polling(b'j')))
        .comseg("replay c")
        .exits(1)
        .says("low nibble: the capture has 0xA and the model 0xB");
}

#[test]
fn on_i2c_the_address_is_found_and_the_other_pin_map_named() {
    let result = Sandbox::with("c", Traffic::hello().over_i2c(0x3A, common).csv())
        .comseg("replay c --json --strict --resolution 1us")
        .exits(0)
        .json();
    assert_eq!(
        (&result["screen"][0], &result["address"], &result["notes"]),
        (&json!("Hello"), &json!(0x3A), &json!([]))
    );

    let mut traffic = Traffic::hello().over_i2c(0x20, mjkdz);
    let sandbox = Sandbox::with("c", traffic.sr());
    assert_ne!(sandbox.comseg("replay c --json").says("--pin-map mjkdz").json()["screen"][0], "Hello");
    sandbox.comseg("replay c --pin-map mjkdz").exits(0).says("│Hello");

    traffic.transaction([0x3C << 1, 0xAF]);
    sandbox.write("c", traffic.vcd());
    sandbox.comseg("replay c --pin-map mjkdz").exits(0).says("│Hello");

    // A second backpack is strobed.
    [0x3C, 0x38].repeat(8).into_iter().for_each(|port| traffic.transaction([0x3C << 1, port]));
    sandbox.write("c", traffic.vcd());
    sandbox.comseg("replay c").exits(2).says("0x20, 0x3C").says("--address");
    sandbox.comseg("replay c --pin-map mjkdz --address 0x20").exits(0).says("│Hello");
}

#[test]
fn a_capture_that_begins_after_start_up() {
    let sandbox = Sandbox::with("c", Traffic::parallel().command(0xC0, 100).text("late").vcd());
    sandbox.comseg("replay c").says("--initialised");
    let result = sandbox.comseg("replay c --initialised --json --strict --save-vector v.yaml").exits(0).json();
    assert_eq!((&result["screen"], &result["notes"]), (&json!(["", "late"]), &json!([])));
    sandbox.comseg("run v.yaml --strict").exits(0);
}

#[test]
fn power_on_is_a_time_on_the_captures_clock() {
    // E first rises at -8.996 ms.
    let sandbox = Sandbox::with("c", csv());
    sandbox.comseg("replay c --power-on -39ms").exits(0);
    let result = sandbox.comseg("replay c --power-on -38ms --json").exits(1).json();
    assert_eq!((rules_in(&result), &result["violations"][0]["time_s"]), (vec!["power-on-wait"], &json!(-0.008996)));
}

#[test]
fn screens_log_picture_and_animation() {
    let mut traffic = Traffic::hello();
    traffic.wait(500_000).command(0x08, 500_000).command(0x0C, 500_000).command(0x0C, 500_000);
    let sandbox = Sandbox::with("c", traffic.vcd());
    let result = sandbox.comseg("replay c --screens --log --json -o a.gif").exits(0).json();
    let rows: Vec<&str> =
        result["screens"].as_array().unwrap().iter().map(|each| each["screen"][0].as_str().unwrap()).collect();
    assert_eq!(rows, ["Hello", "", "Hello"]);
    assert_eq!(result["screens"][1]["time_s"], result["log"][13]["time_s"]);
    assert_eq!(result["log"][13]["transfer"], "Display control (display off, cursor off, blink off)");
    assert!(sandbox.bytes("a.gif").starts_with(b"GIF89a"));
    sandbox.comseg("replay c --screens --log -o p.png").exits(0).says("Write data 0x48 'H'");
    assert!(sandbox.bytes("p.png").starts_with(b"\x89PNG"));
}

#[test]
fn a_saved_vector_keeps_the_timing_and_the_fault() {
    let sandbox = Sandbox::with("c", csv());
    sandbox.comseg("replay c --save-vector v.yaml").exits(0);
    sandbox.comseg("run v.yaml --strict").exits(0).says("works down to 207 kHz");
    sandbox.comseg("run v.yaml --fosc 190kHz").exits(1);
    sandbox.write("c", Traffic::hello().command(0x01, 1400).text("lost").csv());
    sandbox.comseg("replay c --save-vector v.yaml").exits(1);
    assert!(sandbox.read("v.yaml").contains("violations: [busy"));
    sandbox.comseg("run v.yaml").exits(0);
}

#[rstest]
fn a_cut_off_file_replays_as_far_as_it_goes(#[values("sr", "vcd", "csv")] format: &str) {
    let file = |traffic: &Traffic| match format {
        "sr" => traffic.sr(),
        "vcd" => traffic.vcd().into_bytes(),
        _ => traffic.csv().into_bytes(),
    };
    let short = file(&Traffic::hello());
    let whole = file(Traffic::hello().wait(1000).text(", world"));
    Sandbox::with("c", &whole[..short.len() + 3]).comseg("replay c").exits(0).says("cut off").says("│Hello  ");
}

fn oversized_session() -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    (1..=5).for_each(|chunk| {
        zip.start_file(format!("logic-1-{chunk}"), zip::write::SimpleFileOptions::default()).unwrap()
    });
    let mut bytes = zip.finish().unwrap().into_inner();
    // Each entry of the directory claims nearly 4 GiB.
    for at in (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"PK\x01\x02")).collect::<Vec<_>>() {
        bytes[at + 27] = 0xF0;
    }
    bytes
}

#[rstest]
#[case::backwards_csv("Time [s],E,RS,D4,D5,D6,D7\n\n2,0,0,0,0,0,0\r\n1,1,0,0,0,0,0\n3,0,0,0,0,0,0\n".into(), "c:4: time runs backwards")]
#[case::backwards_vcd(Traffic::hello().vcd().replace("#1004\n", "#4\n").into(), "c:29: time runs backwards")]
#[case::no_level(csv().replacen(",1\n", ",2\n", 1).into(), "c:4: `2` in column 8")]
#[case::no_e(Traffic { names: vec!["D4", "D5", "D6", "D7", "RS"], ..Traffic::hello() }.csv().into(), "no channel for E")]
#[case::no_strobe(Traffic::parallel().set(1, 10).set(2, 10).csv().into(), "no strobe")]
#[case::no_i2c_byte("Time [s],SCL,SDA\n0,1,1\n1,0,1\n".into(), "no strobe")]
#[case::no_unit(csv().replace(" [s]", "").into(), "has no unit")]
#[case::too_long((csv() + "3e6,0,0,0,0,0,0,0\n").into(), "30 days")]
#[case::endless_line((csv() + &"1".repeat(2 << 20) + "\n").into(), "1 MiB")]
#[case::unpacked_size(oversized_session(), "16 GiB")]
#[case::empty(Vec::new(), "empty")]
#[case::header_cut_off("$timescale 1 us $end\n$var wire".into(), "c:2: the file is cut off")]
fn an_unusable_capture_is_an_error_and_writes_nothing(#[case] file: Vec<u8>, #[case] cause: &str) {
    let sandbox = Sandbox::with("c", file);
    sandbox.comseg("replay c -o a.gif --save-vector v.yaml").exits(2).says(cause);
    assert_eq!(sandbox.list("."), ["c"]);
}

#[rstest]
#[case::after_a_write(false, (0, 2))]
#[case::after_an_address(true, (2, 0))]
fn a_read_of_a_stale_data_register_is_not_compared(#[case] sets_address: bool, #[case] strobes: (u64, u64)) {
    let mut traffic = Traffic::hello();
    if sets_address {
        traffic.command(0x80, 100);
    }
    let result = Sandbox::with("c", traffic.read(true, b'H', 100).vcd()).comseg("replay c --json").json();
    assert_eq!((&result["reads_compared"], &result["reads_uncompared"]), (&json!(strobes.0), &json!(strobes.1)));
}

/// The longest that counts is the 2 ms after Clear: 1.53 / 2 of 270 kHz.
#[test]
fn the_margin_keeps_the_nibble_phase_across_a_gap() {
    let mut traffic = Traffic::hello();
    let (before, gap) = (traffic.csv().len(), (traffic.wait(1000).now - 10_000) as f64 / 1e6);
    let mut csv = traffic.wait(1000).set(0, 1000).command(0x80, 100).text("after the gap").csv();
    csv.insert_str(before, &format!("{gap:.9},X,X,X,X,X,X,X\n"));
    let result = Sandbox::with("c", csv).comseg("replay c --resolution 1us --json").exits(0).json();
    assert_eq!((result["gaps"].as_array().unwrap().len(), &result["min_fosc_hz"]), (1, &json!(206_550)));
}
