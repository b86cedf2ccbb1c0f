//! `--datasheet-only`: which assumption an expected value rests on, if it rests on any.

use crate::sandbox::Sandbox;
use rstest::rstest;

const GLYPH_1: &str = "command: 0x48, data: [1, 2, 3, 4, 5, 6, 7, 8], command: 0x80";
const ICONS: &str = "command: 0x70, repeat: {times: 16, steps: [data: 0]}";

#[track_caller]
fn rests_on(setup: &str, steps: &str, assumption: &str) {
    let steps = steps.replace("GLYPH_1", GLYPH_1).replace("ICONS", ICONS).replace("LOOK", "expect: {screen: [x]}");
    let sandbox = Sandbox::with("v.yaml", format!("setup: {{{setup}}}\nsteps: [{steps}]"));
    let result = sandbox.comseg("run v.yaml --datasheet-only --json").json();
    let report = &result["vectors"][0];
    assert!(report["error"].is_null() && report["skipped"].is_null(), "{report}");
    let first = report["not_judged"][0].as_str().map(|entry| entry.split_once(" rests on an assumption: ").unwrap().1);
    assert_eq!(first.unwrap_or(""), assumption, "{}", report["not_judged"]);
}

const BUSY_TIME: &str = "the busy time in clocks";

#[rstest]
#[case("", "init, text: a, wait: 1.5clk, status: {busy: true}", BUSY_TIME)]
#[case("", "init, text: a, wait: 42us, status: {busy: false}", BUSY_TIME)]
#[case("", "init, text: a, wait: 42us, status: {address: 1}", BUSY_TIME)]
#[case("", "init, text: a, wait: 42us, status: {}", "")]
#[case("", "init, text: a, wait: 43us, status: {busy: false, address: 1}", "")]
#[case("", "init, text: a, poll, status: {busy: false, address: 1}", "")]
#[case(", chip: hd44780u", "init, text: a, wait: 40us, status: {address: 1}", BUSY_TIME)]
#[case(", chip: hd44780u", "init, text: a, wait: 40us, status: {busy: false}", "")]
#[case(", chip: hd44780u", "init, text: a, wait: 43us, status: {address: 1}", "")]
#[case("", "init, text: ab", "")]
#[case("", "init, text: a, read: any", "")]
#[case("", "init, text: a, read: 0x20", BUSY_TIME)]
#[case("", "init, text: a, wait: 42us, text: b, LOOK", BUSY_TIME)]
#[case("", "init, text: ab, wait: 2ms, command: 0x85, wait: 1ms, status: {busy: false}", "")]
#[case(", bus: 4bit", "init, text: ab, wait: 1ms, status: {busy: false}", BUSY_TIME)]
#[case(", bus: 4bit", "init, nibble: 4, data_nibble: 1, LOOK", "what a split byte means")]
#[case("", "init, pins: {e: 1}, wait: 10ns, pins: {e: 0}, wait: 1us, LOOK", "what a chip does when a rule is broken")]
#[case(", vdd: 6V, vlcd: 2V, fosc: 100kHz", "init, LOOK", "")]
#[case(", fosc: 125kHz", "wait: 30ms, status: {busy: false}", "how long the internal reset takes")]
#[case(", module: 24x4", "init, reset: 10ms, wait: 9.9ms, status: {busy: true}", "how long the internal reset takes")]
fn timing(#[case] setup: &str, #[case] steps: &str, #[case] assumption: &str) {
    rests_on(&format!("pace: none{setup}"), steps, assumption);
}

const END_OF_LINE: &str = "the address counter past the end of a line or of CGRAM";
const STALE: &str = "what a stale data register holds";
const UNWRITTEN: &str = "what CGRAM holds before it is written";

#[rstest]
#[case("pace: poll", "init, text: a, status: {busy: false, address: 1}", "")]
#[case("bus: i2c", "init, text: a, command: 0x80, i2c: [0xF3, 0xF7], i2c_read: 0x67", "")]
#[case("bus: i2c", "init, text: a, i2c: [0xF3, 0xF7], i2c_read: 0x07", STALE)]
#[case("bus: i2c", "init, text: a, i2c: [0xF2, 0xF6], i2c_read: 0x06", "")]
#[case("bus: i2c", "init, text: a, i2c: 0xF3, i2c_read: 0xF3", "")]
#[case("", "init, command: 0, LOOK", "instruction 0x00")]
#[case("", "init, command: 0x30, LOOK", "")]
#[case("chip: hd44780u", "init, command: 0x3C, LOOK", "")]
#[case("chip: hd44780u", "init, command: 0x30, LOOK", "a late function set")]
#[case("", "init, command: 0xC0, text: a, command: [0x30, 0xA8], read: 0x61", "what a change of line mode keeps")]
#[case("", "init, command: 0xA7, text: ab, LOOK", "")]
#[case("", "init, command: 0xE6, text: ab, LOOK", "")]
#[case("", "init, command: 0xE6, text: abc, LOOK", END_OF_LINE)]
#[case("", "init, command: [0xE7, 0x14, 0x02], text: a, LOOK", "")]
#[case("", "init, command: [0xC1, 0x10], status: {address: 0x40}", "")]
#[case("", "init, command: [0xC0, 0x10], status: {busy: false}", "")]
#[case("", "init, command: [0xC0, 0x10], status: {address: 0x27}", END_OF_LINE)]
#[case("", "init, command: [0x04, 0x80], read: [0x20, any]", "")]
#[case("", "init, command: [0x04, 0x80], read: [any, 0x20]", END_OF_LINE)]
#[case("", "init, command: [0x04, 0x01], text: ab, LOOK", "")]
#[case("", "init, command: 0x04, text: ab, LOOK", END_OF_LINE)]
#[case("", "init, command: [0x40, 0x10], status: {address: 0x3F}", END_OF_LINE)]
#[case("", "init, command: 0x10, LOOK", "")]
#[case("", "init, command: [0x10, 0x0D], LOOK", END_OF_LINE)]
#[case("module: 8x1", "init, command: 0xCF, data: [0x20, 0], LOOK", END_OF_LINE)]
#[case("module: 24x4", "init, command: 0xF6, text: ab, LOOK", "")]
#[case("module: 24x4", "init, command: 0xF7, text: ab, LOOK", END_OF_LINE)]
#[case("", "init, command: 0xA8, text: a, LOOK", "an address in a gap")]
#[case("", "init, text: a, read: [any, 0x20]", "")]
#[case("", "init, command: 0x80, text: a, read: 0x20", STALE)]
#[case("", "init, command: [0x80, 0x01], read: 0x20", STALE)]
#[case("", "init, command: [0x80, 0x02], read: 0x20", STALE)]
#[case("", "init, command: 0x14, read: 0x20", "")]
#[case("", "init, GLYPH_1, command: [0x48, 0x14], read: 1", STALE)]
#[case("", "init, command: 0x40, read: any, command: 0x18, LOOK", "a display shift after a CGRAM read")]
fn the_address_counter_and_the_data_register(#[case] setup: &str, #[case] steps: &str, #[case] assumption: &str) {
    rests_on(setup, steps, assumption);
}

const BLINK: &str = "the timing of the blink";
const DISPLAY_OFF: &str = "the scan while the display is off";

#[rstest]
#[case("", "init, GLYPH_1, GLYPH_1, command: 0x4F, read: 8", "")]
#[case("", "init, GLYPH_1, command: 0x4F, read: [8, 0]", UNWRITTEN)]
#[case("", "init, GLYPH_1, data: [1, 9, 0x10], LOOK", "")]
#[case("", "init, GLYPH_1, data: [1, 0x0A], LOOK", UNWRITTEN)]
#[case("", "init, GLYPH_1, data: [0, 0], expect: {cursor: {row: 0, column: 1}}", UNWRITTEN)]
#[case("", "init, data: 0, expect: {blink: none}", UNWRITTEN)]
#[case("", "init, data: 0, expect: {levels: {seg1: [V2]}}", UNWRITTEN)]
#[case(
    "",
    "init, data: 0, expect: {dots: {row: 0, column: 0, pattern: [&r '.....', *r, *r, *r, *r, *r, *r, *r]}}",
    UNWRITTEN
)]
#[case("", "init, data: 0, expect: {line_clocks: 200, dc: 0}", "")]
#[case("", "init, data: 0, command: 0x08, LOOK", "")]
#[case("", "init, data: 0, command: 0x01, LOOK", "")]
#[case("module: 40x4", "init, GLYPH_1, controller: 2, data: 1, LOOK", UNWRITTEN)]
#[case("module: 8x1-5x11", "init, data: 0x0F, LOOK", "CGRAM glyphs in the 5x11 font")]
#[case("module: 24x4", "init, GLYPH_1, reset: 10ms, command: 0x48, read: 1", UNWRITTEN)]
#[case("module: 24x4", "init, LOOK", "")]
#[case("module: 24x4", "init, expect: {icons: []}", UNWRITTEN)]
#[case("module: 24x4", "init, command: 0x71, repeat: {times: 15, steps: [data: 0]}, expect: {icons: []}", UNWRITTEN)]
#[case("module: 24x4", "init, data: [6, 7], expect: {screen: [x], icons: []}", UNWRITTEN)]
#[case("module: 24x4", "init, command: 0x08, expect: {icons: []}", "")]
#[case("module: 24x4", "init, ICONS, expect: {icons: []}", "")]
#[case("module: 24x4", "init, ICONS, expect: {levels: {seg81: [V2]}}", "the wiring of the icons")]
#[case("", "init, ICONS, expect: {levels: {seg1: [V2]}}", "")]
#[case("", "init, command: [0x0E, 0x40], LOOK", "the cursor while the address counter is in CGRAM")]
#[case("", "init, command: [0x0A, 0x40], LOOK", "")]
#[case("", "init, command: 0x0D, LOOK", BLINK)]
#[case("", "init, command: 0x0D, expect: {dc: 0}", BLINK)]
#[case("", "init, command: 0x0D, expect: {rms: {off: 0.2449}}", BLINK)]
#[case("", "init, command: 0x0D, expect: {contrast: 5}", BLINK)]
#[case("", "wait: 30ms, command: [0x34, 0x0D], LOOK", BLINK)]
#[case("", "init, command: 0x0D, expect: {blink: 379ms}", BLINK)]
#[case("chip: hd44780u", "init, command: 0x0D, expect: {blink: 379ms}", "")]
#[case("", "init, command: 0x09, expect: {dc: 0}", DISPLAY_OFF)]
#[case("", "init, command: 0x08, expect: {frame_rate: 84.4Hz}", DISPLAY_OFF)]
#[case("chip: splc780d", "wait: 30ms, command: 0x0C, LOOK", "N after reset")]
#[case("chip: splc780d", "wait: 30ms, LOOK", "")]
#[case("chip: splc780d", "init, LOOK", "")]
#[case("", "wait: 30ms, command: 0x0C, LOOK", "")]
fn the_glass(#[case] setup: &str, #[case] steps: &str, #[case] assumption: &str) {
    rests_on(setup, steps, assumption);
}

#[rstest]
#[case::the_rest_holds("b", 0)]
#[case::the_rest_differs("c", 1)]
fn an_assumption_masks_one_cell_and_no_more(#[case] second: &str, #[case] status: i32) {
    let sandbox = Sandbox::with("v.yaml", format!("steps: [init, data: 0, text: b, expect: {{screen: [a{second}]}}]"));
    sandbox.comseg("run v.yaml").exits(1);
    sandbox.comseg("run v.yaml --datasheet-only").exits(status).says("not judged, line 1: the cell at row 0, column 0");
}

#[rstest]
#[case(0x24, 0)]
#[case(0x64, 0)]
#[case(0x25, 1)]
fn bit_6_of_a_cgram_address_is_open(#[case] address: u8, #[case] status: i32) {
    let vector = format!("steps: [init, command: 0x64, status: {{address: {address}}}]");
    Sandbox::with("v.yaml", vector).comseg("run v.yaml --datasheet-only").exits(status);
}

#[test]
fn each_glyph_needs_its_own_first_and_last_row() {
    for code in [0, 3, 7, 13] {
        let start = 0x40 + code % 8 * 8;
        for (first, rows, assumption) in [(0, 8, ""), (1, 7, UNWRITTEN), (0, 7, UNWRITTEN)] {
            let glyph = format!("command: {}, repeat: {{times: {rows}, steps: [data: 1]}}", start + first);
            rests_on("", &format!("init, {glyph}, command: 0x80, data: {code}, LOOK"), assumption);
        }
    }
}

#[rstest]
fn what_is_not_assumed_is_still_judged(#[values(0x08, 0x0C)] display_control: u8) {
    let vector = format!("steps: [init, text: a, command: {display_control}, expect: {{screen: [b]}}]");
    Sandbox::with("v.yaml", vector).comseg("run v.yaml --datasheet-only").exits(1).says("the screen differs");
}
