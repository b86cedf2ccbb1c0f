//! The small types that the model's users handle.

use comseg_model::{
    Address, BusPins, Chip, Chipset, Clocks, Device, Drive, Edges, Exposure, Glass, Hertz, Instruction, Level, Link,
    Millidegrees, Millivolts, Module, Ohms, Oscillator, Pattern, Picoseconds, Processor, Rom, SegSet, SignedMillivolts,
    Strobe, Variant, Waveform,
};

#[test]
fn quantities_print_in_their_units() {
    let times =
        [0, 1, 999_000, 1_000_000, 37_040_000, 1_000_000_000, 1_530_000_000, 1_000_000_000_000, 120_000_000_000_000];
    let printed = ["0 ns", "0.00 ns", "999 ns", "1.00 µs", "37.0 µs", "1.00 ms", "1.53 ms", "1.00 s", "120 s"];
    assert_eq!(times.map(|time| Picoseconds(time).to_string()), printed);
    let others = format!(
        "{:.5} {} {} {} {} {} {}",
        Picoseconds(37_040_000),
        Hertz(190_500),
        Millivolts(3300),
        SignedMillivolts(-1500),
        Ohms(91_000),
        Millidegrees(-500),
        Address(0x4F)
    );
    assert_eq!(others, "37.040 µs 190.5 kHz 3.3 V -1.5 V 91 kΩ -0.5 °C 0x4F");
    assert_eq!(
        (Picoseconds::ms(1500).seconds(), Millivolts(4500).volts(), Millidegrees::ROOM.celsius()),
        (1.5, 4.5, 25.0)
    );
}

#[test]
fn a_period_is_the_nearest_even_picosecond() {
    // Half periods of 1,851,851.85, 1,428,571.43 and 166,666,666,666.67 ps.
    assert_eq!([270_000, 350_000, 3].map(|hertz| Hertz(hertz).period().0), [3_703_704, 2_857_142, 333_333_333_334]);
}

#[test]
fn the_second_oscillator_leads_by_a_third_of_a_clock() {
    let [first, second] = [0, 1].map(|controller| Oscillator::new(Hertz::khz(250), controller));
    assert_eq!([first, second].map(|each| each.time_of(Edges(3)).0), [6_000_000, 6_000_000 - 1_333_333]);
    assert_eq!([5_999_999, 6_000_000].map(|time| first.edges_by(Picoseconds(time)).0), [2, 3]);
    assert_eq!((second.edges_by(Picoseconds(4_666_667)), second.duration(Edges(3))), (Edges(3), Picoseconds::us(6)));
    assert_eq!(second.ahead_by(Clocks(5)).edges_by(Picoseconds(4_666_667)), Edges(13));
}

#[test]
fn a_pattern_holds_eleven_rows_of_five() {
    let full = Pattern::from_rows([0xFF; 20]);
    assert_eq!([0, 10, 11, 12].map(|row| full.row(row)), [0x1F, 0x1F, 0, 0]);
    assert_eq!([7, 8].map(|row| full.cropped(8).row(row)), [0x1F, 0]);
    assert_eq!((full.cropped(200), full.with(11, 1), full.with(3, 1)), (full, full, full));
    assert_eq!(Pattern::default().with(2, 0x23), Pattern::from_rows([0, 0, 3]));
    assert_eq!(Rom::A00.pattern(0xFF), full.cropped(10));
    assert_eq!([0x5C, 0x80].map(|code| Rom::A00.character(code)), [Some('¥'), None]);
    assert!((0x10..=0xFF).all(|code| Rom::Sitronix0B.character(code).is_some()));
}

#[test]
fn instructions_print_with_their_operands() {
    let written =
        [0x00, 0x01, 0x03, 0x05, 0x06, 0x0A, 0x0D, 0x14, 0x18, 0x28, 0x34, 0x7F, 0xFF].map(|byte| (false, false, byte));
    let others = [(false, true, 0), (true, true, 0), (true, false, 0x20), (true, false, 0x7E)];
    let printed = written.into_iter().chain(others).map(|(rs, rw, byte)| Instruction::decode(rs, rw, byte).to_string());
    assert_eq!(
        printed.collect::<Vec<_>>(),
        [
            "Instruction 0x00",
            "Clear",
            "Home",
            "Entry mode (decrement, shift on)",
            "Entry mode (increment, shift off)",
            "Display control (display off, cursor on, blink off)",
            "Display control (display on, cursor off, blink on)",
            "Shift cursor right",
            "Shift display left",
            "Function set (4-bit, N=1, F=0)",
            "Function set (8-bit, N=0, F=1)",
            "Set CGRAM address 0x3F",
            "Set DDRAM address 0x7F",
            "Read status",
            "Read data",
            "Write data 0x20 ' '",
            "Write data 0x7E",
        ]
    );
}

#[test]
fn two_bits_choose_a_rail() {
    let plane = |bits: u64| SegSet([0, bits, 0, 0]);
    let drive = Drive { com_outer: 0b1001, com_low: 0b1100, seg_outer: plane(0b1001), seg_low: plane(0b1100) };
    assert_eq!([0, 1, 2, 3, 64].map(|com| drive.com(com).to_string()), ["VDD", "V1", "V4", "V5", "V1"]);
    assert_eq!(
        [64, 65, 66, 67, 256].map(|seg| drive.seg(seg)),
        [Level::Vdd, Level::V2, Level::V3, Level::V5, Level::V2]
    );
    assert_eq!([64, 66, 200].map(|count| SegSet::first(count).0), [[!0, 0, 0, 0], [!0, 3, 0, 0], [!0, !0, !0, 0xFF]]);
}

#[test]
fn a_dot_is_lit_by_the_whole_voltage_and_stays_so() {
    let mut exposure = Exposure::default();
    // COM1 at V5 and COM2 at VDD; SEG1 at VDD, SEG2 at V5 and SEG3 at V2.
    let drive = Drive {
        com_outer: 0b11,
        com_low: 0b01,
        seg_outer: SegSet([0b011, 0, 0, 0]),
        seg_low: SegSet([0b010, 0, 0, 0]),
    };
    [drive, drive, Drive::default()].iter().for_each(|drive| exposure.add(drive));
    let glass = Glass::new(Module::named("8x2").unwrap(), [exposure]);
    assert_eq!(glass.cell(0, 0), Pattern::from_rows([0b10000, 0b01000]));
    let mut lit = Exposure::default();
    lit.add(&Drive { com_outer: !0, com_low: !0, seg_outer: SegSet::first(256), seg_low: SegSet::default() });
    let glass = Glass::new(Module::named("8x2").unwrap(), [lit]);
    assert_eq!([(1, 7), (2, 0), (0, 8)].map(|(row, column)| glass.cell(row, column).row(0)), [0x1F, 0, 0]);
}

fn chipset(module: &str, waveform: Waveform) -> Chipset {
    let module = Module::named(module).unwrap();
    let mut variant = Variant::of(module.chip);
    variant.waveform = waveform;
    Chipset::new(variant, module)
}

/// With only the methods that every device must have.
struct Plain(Chipset);

impl Device for Plain {
    fn set_bus(&mut self, pins: BusPins) {
        self.0.set_bus(pins);
    }

    fn step(&mut self) {
        self.0.step();
    }

    fn db(&self) -> Option<u8> {
        self.0.db()
    }

    fn link(&self) -> Link {
        self.0.link()
    }

    fn drive(&self) -> Drive {
        self.0.drive()
    }
}

#[test]
fn a_device_runs_to_the_next_line_or_half_line() {
    for (waveform, span) in [(Waveform::A, 200), (Waveform::B, 400)] {
        let devices: [&mut dyn Device; 2] = [&mut chipset("16x2", waveform), &mut Plain(chipset("16x2", waveform))];
        for device in devices {
            let mut lengths = [9999, 9999, 9999, 7].map(|limit| device.advance_to_change(Edges(limit)).0).to_vec();
            device.advance(Edges(10));
            lengths.push(device.advance_to_change(Edges(9999)).0);
            assert_eq!(lengths, [1, span, span, 7, span - 17]);
        }
    }
}

#[test]
fn clk2_is_the_oscillator_and_clk1_the_last_half_clock_of_a_line() {
    let mut device = chipset("16x2", Waveform::B);
    for edge in 0..1300 {
        assert_eq!((device.link().clk1, device.link().clk2), (edge % 400 == 0, edge % 2 == 1), "{edge}");
        device.step();
    }
    // The chip's 40 segments and one driver's, all on the lower rails while M is high.
    assert_eq!(chipset("16x2", Waveform::B).drive().seg_low, SegSet::first(80));
}

fn strobe(chip: &mut Processor, rs: bool, rw: bool, db: u8) -> (Option<u8>, Option<Strobe>) {
    let mut pins = BusPins::default();
    (pins.e, pins.rs, pins.rw, pins.db) = (true, rs, rw, db);
    assert_eq!(chip.set_bus(pins), None);
    let driven = chip.db();
    pins.e = false;
    (driven, chip.set_bus(pins))
}

fn started(name: &str, commands: &[u8]) -> Processor {
    let mut chip = Processor::new(Chip::named(name).unwrap());
    for &command in commands {
        chip.run(chip.busy_for());
        strobe(&mut chip, false, false, command);
    }
    chip.run(chip.busy_for());
    chip
}

#[test]
fn a_processor_tells_of_each_strobe_and_leaves_db0_to_db3_high_in_4_bit_mode() {
    let mut chip = started("s6a0069", &[0xD6, 0x28]);
    assert_eq!(strobe(&mut chip, false, true, 0), (Some(0x5F), Some(Strobe::FirstNibble)));
    assert!(chip.is_between_nibbles() && !chip.is_eight_bit());
    assert_eq!(strobe(&mut chip, false, true, 0), (Some(0x6F), Some(Strobe::Whole(Instruction::ReadStatus))));
    strobe(&mut chip, true, false, 0x4F);
    assert_eq!(strobe(&mut chip, true, false, 0x1F), (None, Some(Strobe::Whole(Instruction::WriteData(0x41)))));
    assert_eq!(
        (strobe(&mut chip, true, false, 0).1, chip.busy_for(), chip.db()),
        (Some(Strobe::Ignored), Clocks(11), None)
    );
    assert_eq!([0x28, 0xA8, 0x7F].map(|address| chip.resolve(Address(address)).0), [0x40, 0x40, 0x17]);
}

#[test]
fn the_late_address_lasts_into_the_second_clock_however_the_clocks_are_taken() {
    for (runs, address) in [(&[10][..], 0), (&[9, 1], 0), (&[11], 1), (&[10, 1], 1), (&[12], 1), (&[10, 1, 1], 1)] {
        let mut chip = started("hd44780u", &[]);
        strobe(&mut chip, true, false, 0x41);
        runs.iter().for_each(|&clocks| chip.run(Clocks(clocks)));
        assert_eq!(strobe(&mut chip, false, true, 0).0, Some(address), "{runs:?}");
    }
}

#[test]
fn a_processor_knows_where_it_underlines() {
    let underlined = |commands: &[u8]| {
        let (chip, module) = (started("s6a0069", commands), Module::named("40x2").unwrap());
        let places = (0..2).flat_map(|row| (0..40).map(move |column| (row, column)));
        places.filter(|&(row, column)| chip.underlines(module.site(row, column))).collect::<Vec<_>>()
    };
    assert_eq!(underlined(&[0x0E, 0xC5, 0x18]), [(1, 4)]);
    assert_eq!(underlined(&[0x30, 0x0E, 0xA7]), [(0, 39)]);
    assert_eq!([&[0x0A][..], &[0x0D], &[0x30, 0x0E, 0xA8]].map(underlined), [[]; 3]);
}

#[test]
fn places_beyond_the_scan_show_no_address() {
    let shown = |chip: &str, function_set: u8, (row, column): (u8, u8)| {
        let site = Module::named("40x2").unwrap().site(row, column);
        started(chip, &[function_set]).shown_at(site).map(|address| address.0)
    };
    assert_eq!([(0, 39), (1, 0)].map(|place| shown("s6a0069", 0x30, place)), [Some(39), None]);
    assert_eq!([(0, 23), (0, 24)].map(|place| shown("s6a0079", 0x38, place)), [Some(23), None]);
}
