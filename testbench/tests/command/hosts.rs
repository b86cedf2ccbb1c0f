//! `comseg host`: Verilog hosts and AVR firmware, each beside a twin that fails.

use crate::sandbox::{Sandbox, rules_in};
use rstest::rstest;
use serde_json::json;

const POLLING: &str = "host polling_host.v --clock clk=4MHz --reset rst_n=0 --for 60ms";

fn changed(file: &str, changes: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with_examples();
    for (text, becomes) in changes {
        assert!(sandbox.read(file).contains(text), "{text}");
        sandbox.write(file, sandbox.read(file).replace(text, becomes));
    }
    sandbox
}

#[test]
#[ignore = "needs Verilator"]
fn a_polling_host_works_at_every_corner_and_leaves_its_files() {
    let sandbox = Sandbox::with_examples();
    let flags = "--corners --chip all --expect-screen Hello --json --junit r.xml -o p.png --save-vector v.yaml";
    let result = sandbox.comseg(&format!("{POLLING} {flags}")).exits(0).json();
    assert_eq!((result["corners"].as_array().unwrap().len(), &result["min_fosc_hz"]), (5 * 6, &json!(null)));
    assert!(sandbox.read("r.xml").contains("st7066u") && sandbox.bytes("p.png").starts_with(b"\x89PNG"));
    sandbox.comseg("run v.yaml").exits(0);
    sandbox.comseg(&format!("{POLLING} --expect-screen Howdy")).exits(1).says("the screen differs");
    sandbox.comseg(&format!("{POLLING} -D BROKEN")).exits(1).says("error [busy]");
}

#[test]
#[ignore = "needs Verilator"]
fn an_i2c_host_is_acknowledged() {
    let (sandbox, host) = (Sandbox::with_examples(), "host i2c_host.v --clock 1MHz --reset rst_n=0 --for 100ms");
    sandbox.comseg(&format!("{host} --strict --expect-screen Hello")).exits(0);
    sandbox.comseg(&format!("{host} -D BROKEN")).exits(1).says("Clear needs");
    sandbox.comseg(&format!("{host} --address 0x3F")).exits(2).says("never pulses E").says("Nothing answered at 0x27");
}

const INOUT: &str = "inout  wire [7:0] lcd_db";
const DRIVE: &str = "assign lcd_db = lcd_rw ? 8'hZZ : data;";

#[rstest]
#[case::split(&[(INOUT, "output wire [7:0] lcd_db_o, input wire [7:0] lcd_db_i"), (DRIVE, "assign lcd_db_o = data;"), ("lcd_db[7]", "lcd_db_i[7]")])]
#[case::split_with_an_enable(&[
    (INOUT, "output wire [7:0] lcd_data_out, input wire [7:0] lcd_data_in, output wire lcd_data_oe_n"),
    (DRIVE, "assign {lcd_data_oe_n, lcd_data_out} = {lcd_rw, data};"),
    ("lcd_db[7]", "lcd_data_in[7]"),
])]
#[case::with_names_that_tell_nothing(&[("lcd_rs", "p1"), ("lcd_rw", "p2"), ("lcd_e", "p3"), ("lcd_db", "port")])]
#[ignore = "needs Verilator"]
fn other_ports_are_found(#[case] changes: &[(&str, &str)]) {
    changed("polling_host.v", changes).comseg(&format!("{POLLING} --strict --expect-screen Hello")).exits(0);
}

#[rstest]
#[case::never_strobes("if (!rst_n) begin", "if (rst_n) begin", 2, "never pulses E in 60")]
#[case::asserts(
    "  assign lcd_db",
    "  always @(posedge clk) assert (step != 6);\n  assign lcd_db",
    1,
    "polling_host.v:40"
)]
#[case::hangs(
    "  assign lcd_db",
    "integer n = 0; always @(posedge lcd_e) while (lcd_e) begin n = n + 1; if (n == -1 && lcd_rs) $display(n); end\n assign lcd_db",
    1,
    "hangs in a procedural loop"
)]
#[case::polls_for_ever("!lcd_db[7]", "lcd_db[6]", 1, "has only polled the busy flag")]
#[ignore = "needs Verilator"]
fn a_host_that_goes_wrong_gets_a_clear_message(
    #[case] text: &str,
    #[case] becomes: &str,
    #[case] status: i32,
    #[case] message: &str,
) {
    let host = if status == 2 { POLLING.into() } else { POLLING.replace("60ms", "80ms") };
    changed("polling_host.v", &[(text, becomes)]).comseg(&host).exits(status).says(message);
}

#[rstest]
#[case("polling_host.vhd", "--clock clk=50MHz")]
#[case("avr_pins.c", "give the ELF file")]
#[case("polling_host.v", "--clock clk=50MHz")]
#[case("gone.v --clock 1MHz", "gone.v")]
#[case("x86.elf", "not for an AVR")]
fn what_is_no_host_is_refused(#[case] arguments: &str, #[case] message: &str) {
    let sandbox = Sandbox::with_examples();
    sandbox.write("x86.elf", [&b"\x7FELF"[..], &[62; 60]].concat());
    sandbox.comseg(&format!("host {arguments}")).exits(2).says(message);
}

fn compiled(sandbox: &Sandbox, source: &str, flags: &str) {
    sandbox.shell(&format!("avr-gcc -mmcu=atmega328p -Os -Wall -Wextra -Werror {flags} {source} -o a.elf")).exits(0);
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn firmware_on_pins_has_its_reads_answered() {
    let (sandbox, host) = (Sandbox::with_examples(), "host a.elf --for 100ms --expect-screen AVR");
    compiled(&sandbox, "avr_pins.c", "");
    let guessed = sandbox.comseg(&format!("{host} --strict --json")).exits(0).json();
    assert_eq!(guessed["map"], "e=PB2,rs=PB0,rw=PB1,d4=PD4,d5=PD5,d6=PD6,d7=PD7");
    let map = "--map rs=8,rw=D9,e=10,d4=4,d5=5,d6=PD6,d7=pd7";
    sandbox.comseg(&format!("{host} {map} --mcu atmega328p --clock 16MHz --corners --chip all")).exits(0);
    sandbox.comseg(&format!("{host} {map} --mcu atmega9")).exits(2).says("name pins by port");
    sandbox.comseg(&format!("{host} --mcu atmega9")).exits(2).says("simavr has no `atmega9`");
    sandbox.comseg(&format!("{host} {map} --clock 100MHz --boot 0s")).exits(1).says("error [power-on-wait]");
    compiled(&sandbox, "avr_pins.c", "-DBROKEN");
    sandbox.comseg(&format!("{host} {map} --vdd 3V")).exits(1).says("error [read-delay]");
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn a_loop_does_not_mislead_the_guess_and_the_boot_delay_is_owned_up_to() {
    let sandbox = Sandbox::with(
        "main.c",
        "#include <avr/io.h>
        static void wait(long loops) { for (volatile long left = loops; left; left--) {} }
        static void nibble(int rs, int value) { PORTD = value << 2; PORTB = rs << 4; PORTB |= 8; wait(1); PORTB &= ~8; }
        static void byte(int rs, int value) { nibble(rs, value >> 4); nibble(rs, value & 15); wait(40); }
        int main(void) {
          DDRB = DDRD = 0xFF;
          for (int i = 0; i < 4; i++) { nibble(0, i < 3 ? 3 : 2); wait(3000); }
          byte(0, 0x28); byte(0, 0x0C); byte(0, 0x01); wait(3000); byte(0, 0x06);
          for (const char *text = \"hello, world!\"; *text; text++) byte(1, *text);
          for (;;) { byte(0, 0xC0); byte(1, '0'); }
        }",
    );
    compiled(&sandbox, "main.c", "");
    sandbox
        .comseg("host a.elf --for 100ms")
        .exits(0)
        .says("e=PB3,rs=PB4,d4=PD2,d5=PD3,d6=PD4,d7=PD5")
        .says("see --boot");
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn firmware_on_a_backpack_takes_the_time_of_a_real_bus() {
    let (sandbox, host) = (Sandbox::with_examples(), "host a.elf --for 100ms --json");
    compiled(&sandbox, "avr_backpack.c", "");
    assert_eq!(sandbox.comseg(&format!("{host} --strict")).exits(0).json()["screen"][0], "TWI");
    compiled(&sandbox, "avr_backpack.c", "-DBROKEN");
    let result = sandbox.comseg(host).exits(1).json();
    // Clear is given a stop, a start and four bytes of nine clocks at 100 kHz, with a little for the code between.
    let given_us = 1530.0 * 270e3 / result["min_fosc_hz"].as_f64().unwrap();
    assert!(rules_in(&result)[0] == "busy" && (380.0..400.0).contains(&given_us), "{given_us} {result}");
}

#[rstest]
#[case("((void (*)(void))0x3FFF)(); for (;;) {}", "--map rs=8,e=9,db=PORTD", 1, "the firmware crashed")]
#[case("for (;;) {}", "--map rs=8,e=9,db=PORTD", 2, "never pulses E")]
#[case("for (;;) {}", "", 2, "no traffic for a display")]
#[ignore = "needs avr-gcc and simavr"]
fn firmware_that_goes_wrong_gets_a_clear_message(
    #[case] body: &str,
    #[case] map: &str,
    #[case] status: i32,
    #[case] message: &str,
) {
    let sandbox = Sandbox::with("main.c", format!("int main(void) {{ {body} }}"));
    compiled(&sandbox, "main.c", "");
    sandbox.comseg(&format!("host a.elf --for 50ms {map}")).exits(status).says(message);
}
