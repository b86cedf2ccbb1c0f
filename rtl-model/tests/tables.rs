//! The tables of chips and modules, against their datasheets.

use comseg_model::{
    Backpack, Booster, Chip, Duty, ExpanderKind, Hertz, Instruction, Level, Millivolts, Module, Ohms, Picoseconds,
    PinMap, PortPins,
};

fn chip(name: &str) -> &'static Chip {
    Chip::named(name).unwrap()
}

fn module(name: &str) -> &'static Module {
    Module::named(name).unwrap()
}

#[test]
fn bus_timing_is_that_of_the_ac_tables() {
    let samsung_3v = [1000, 450, 450, 450, 60, 20, 195, 10, 360];
    let hitachi_3v = [1000, 450, 450, 0, 60, 20, 195, 10, 360];
    for (name, at_5v, at_3v) in [
        ("s6a0069", [500, 230, 230, 230, 40, 10, 80, 10, 120], samsung_3v),
        ("s6a0079", [500, 230, 230, 230, 40, 10, 60, 10, 160], samsung_3v),
        ("ks0066u", [500, 230, 230, 230, 40, 10, 80, 10, 120], samsung_3v),
        ("splc780d", [500, 230, 230, 0, 40, 10, 80, 10, 120], hitachi_3v),
        ("hd44780u", [500, 230, 230, 0, 40, 10, 80, 10, 160], hitachi_3v),
        ("st7066u", [1200, 140, 140, 0, 0, 10, 40, 10, 100], [1200, 460, 480, 0, 0, 10, 80, 10, 320]),
    ] {
        for (vdd, wanted) in [(4500, at_5v), (4499, at_3v)] {
            let t = chip(name).bus_timing(Millivolts(vdd));
            let all = [
                t.e_cycle,
                t.e_high,
                t.e_high_read,
                t.e_low,
                t.address_setup,
                t.address_hold,
                t.data_setup,
                t.data_hold,
                t.read_delay,
            ];
            assert_eq!(all, wanted.map(Picoseconds::ns), "{name} at {vdd} mV");
        }
    }
}

#[test]
fn each_chip_has_its_own_times_and_ways() {
    // Clear, other and data in µs; the fastest clock at 5 V and 3 V; the blink in clocks; then its ways.
    for (name, times, fastest, blink, ways) in [
        ("s6a0069", [1530, 39, 43], [350, 410], 102_400, "Samsung b a00 shift reset"),
        ("s6a0079", [1530, 39, 43], [410, 410], 99_900, "Samsung b a00 shift blink reset booster"),
        ("ks0066u", [1530, 39, 43], [410, 410], 102_400, "Samsung b a00 shift reset"),
        ("splc780d", [1520, 38, 38], [350, 350], 102_400, "Hitachi b 0a"),
        ("hd44780u", [1520, 37, 37], [350, 350], 102_400, "Hitachi a a00 late blink reset"),
        ("st7066u", [1520, 37, 37], [410, 410], 102_400, "Sitronix b 0a shift reset"),
    ] {
        let chip = chip(&name.to_uppercase());
        let instructions = [Instruction::Home, Instruction::decode(false, false, 0x80), Instruction::WriteData(0)];
        assert_eq!(instructions.map(|each| chip.cost(each).nominal), times.map(Picoseconds::us), "{name}");
        assert_eq!(
            [5000, 3000].map(|vdd| chip.clock_range(Millivolts(vdd))),
            fastest.map(|khz| Hertz::khz(125)..=Hertz::khz(khz))
        );
        assert_eq!([5000, 3000].map(|vdd| chip.typical_rf(Millivolts(vdd))), [Ohms(91_000), Ohms(75_000)]);
        assert_eq!((chip.to_string().as_str(), chip.blink_phase.0), (name, blink));
        let flags = [
            (chip.has_late_address, " late"),
            (chip.may_not_shift_after_cgram_read, " shift"),
            (chip.is_blink_published, " blink"),
            (chip.is_reset_published, " reset"),
            (chip.has_booster, " booster"),
        ];
        let flags: String = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, word)| *word).collect();
        assert_eq!(format!("{:?} {} {}{flags}", chip.start_up, chip.waveform, chip.rom), ways);
    }
    assert_eq!([false, true].map(|n| [chip("s6a0069").lines(n), chip("s6a0079").lines(n)]), [[1, 2], [2, 4]]);
}

#[test]
fn a_wait_scales_with_the_oscillator_and_covers_the_clocks() {
    let cost = |name: &str, khz: u32| chip(name).cost(Instruction::ReadData).at(Hertz::khz(khz));
    assert_eq!(cost("s6a0069", 135), Picoseconds::us(86));
    // The datasheet's own example: 37 µs x 270 / 250 = 40 µs, which is ten clocks.
    assert_eq!(cost("hd44780u", 250), Picoseconds::us(40));
    assert_eq!(chip("s6a0069").cost(Instruction::ReadStatus).at(Hertz::khz(270)), Picoseconds::ZERO);
}

#[test]
fn each_module_is_wired_as_it_is_sold() {
    // The last cell's controller, band and cell; the drivers for each controller; bias, VDD and VLCD.
    for (name, last, drivers, drive) in [
        ("8x1", (0, 0, 7), 0, "1/8 1/4 5 V 4.5 V"),
        ("24x1", (0, 0, 23), 2, "1/8 1/4 5 V 4.5 V"),
        ("8x1-5x11", (0, 0, 7), 0, "1/11 1/4 5 V 4.5 V"),
        ("4x2", (0, 0, 7), 0, "1/8 1/4 5 V 4.5 V"),
        ("16x1", (0, 1, 7), 0, "1/16 1/5 5 V 4.5 V"),
        ("20x2", (0, 1, 19), 2, "1/16 1/5 5 V 4.5 V"),
        ("20x4", (0, 1, 39), 4, "1/16 1/5 5 V 4.5 V"),
        ("fnx404a", (1, 1, 39), 4, "1/16 1/5 5 V 5 V"),
        ("fdcc1604a", (0, 1, 31), 3, "1/16 1/5 3 V 4.5 V"),
        ("48x2", (0, 3, 23), 0, "1/33 1/6.7 5 V 7 V"),
        ("24x4", (0, 3, 23), 0, "1/33 1/6.7 5 V 7 V"),
    ] {
        let module = module(&name.to_uppercase());
        let site = module.site(module.rows - 1, module.columns - 1);
        assert_eq!(((site.controller, site.band, site.cell), module.drivers()), (last, drivers), "{module}");
        assert_eq!((module.controllers(), module.segs()), (last.0 + 1, 5 * usize::from(last.2 + 1)), "{module}");
        assert_eq!(
            format!("{module} {} {} {} {}", module.duty, module.bias, module.vdd, module.vlcd),
            format!("{name} {drive}")
        );
        assert_eq!(module.fits(chip("s6a0079")), module.duty == Duty::OneIn33);
        assert_eq!(module.icons, if module.duty == Duty::OneIn33 { 80 } else { 0 });
    }
}

#[test]
fn each_named_module_has_the_glass_and_the_supply_of_its_datasheet() {
    for (name, wanted) in [
        ("16x2", "s6a0069 YellowGreen 7, 150 ms 150 ms, -20 °C 70 °C, None"),
        ("fnx404a", "s6a0069 YellowGreen 7, 160 ms 130 ms, 0 °C 50 °C, Some([2700, 5500])"),
        ("gdm2004d", "s6a0069 YellowGreen 10, 200 ms 300 ms, -20 °C 70 °C, Some([4700, 5500])"),
        ("dsp-1165", "s6a0069 YellowGreen 10, 200 ms 300 ms, -20 °C 70 °C, Some([4700, 5500])"),
        ("fdcc1604a", "splc780d Blue 6, 150 ms 150 ms, -20 °C 70 °C, Some([2700, 4500])"),
    ] {
        let Module { chip, look, optics, supply, .. } = module(name);
        let ((coldest, hottest), supply) =
            (optics.operating().into_inner(), supply.as_ref().map(|range| [range.start().0, range.end().0]));
        let actual = format!(
            "{chip} {:?} {}, {} {}, {coldest} {hottest}, {supply:?}",
            look.tint, optics.contrast_ratio, optics.rise, optics.fall
        );
        assert_eq!(actual, wanted);
    }
}

#[test]
fn the_ladder_and_the_booster_give_their_voltages() {
    let depths = Level::ALL.iter().map(|&level| (module("16x2").bias.depth(level) * 1e6).round());
    assert_eq!(depths.collect::<Vec<_>>(), [0.0, 2e5, 4e5, 6e5, 8e5, 1e6]);
    let both = [Booster::Double, Booster::Triple];
    assert_eq!(
        both.map(|booster| (booster.vlcd(Millivolts(3000)).0, booster.highest_input().0)),
        [(6000, 5500), (9000, 4300)]
    );
}

#[test]
fn a_backpack_has_its_addresses_and_its_pins() {
    let answering: Vec<u8> =
        (0..=0xFF).filter(|&address| Backpack::at(address).is_some_and(|own| own.address() == address)).collect();
    assert_eq!(answering, (0x20..=0x27).chain(0x38..=0x3F).collect::<Vec<_>>());
    assert_eq!([0x28, 0x37].map(Backpack::at), [None; 2]);
    assert_eq!(ExpanderKind::ALL.iter().map(ToString::to_string).collect::<Vec<_>>(), ["pcf8574", "pcf8574a"]);
    let dark = PortPins::default();
    let each = [
        dark,
        PortPins { rs: true, ..dark },
        PortPins { rw: true, ..dark },
        PortPins { e: true, ..dark },
        PortPins { nibble: 9, ..dark },
        PortPins { backlight: true, ..dark },
    ];
    for (map, name, ports, read) in [
        (PinMap::Common, "common", [0x00, 0x01, 0x02, 0x04, 0x90, 0x08], 0xF7),
        (PinMap::Mjkdz, "mjkdz", [0x80, 0xC0, 0xA0, 0x90, 0x89, 0x00], 0xFF),
    ] {
        assert_eq!((each.map(|pins| map.encode(pins)), ports.map(|port| map.decode(port))), (ports, each));
        assert_eq!((map.to_string().as_str(), map.read_back(map.decode(0xFF))), (name, read));
    }
}
