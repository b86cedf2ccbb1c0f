//! What reaches the glass of every module, with the model driven directly at its pins.

use comseg_model::{BusPins, Chipset, Clocks, Device, Duty, Glass, Module, Pattern, Rom, Variant, Waveform};
use comseg_waveforms::{Frame, Voltages, settle};

fn write(chipset: &mut Chipset, rs: bool, db: u8) {
    let mut pins = BusPins::default();
    (pins.rs, pins.rw, pins.db) = (rs, false, db);
    for e in [true, false] {
        pins.e = e;
        chipset.set_bus(pins);
    }
    chipset.advance(Clocks(20).edges());
}

/// Every DDRAM address holds a letter, and every CGRAM row (so every icon) some dots.
fn filled(module: &Module, waveform: Waveform) -> Chipset {
    let mut variant = Variant::of(module.chip);
    variant.waveform = waveform;
    let mut chipset = Chipset::new(variant, module);
    chipset.advance(module.chip.reset.clocks.edges());
    let function_set = 0x30 | u8::from(module.n) << 3 | u8::from(module.duty == Duty::OneIn11) << 2;
    [function_set, 0x0C, 0x40].into_iter().for_each(|command| write(&mut chipset, false, command));
    (0..64).for_each(|row| write(&mut chipset, true, row));
    write(&mut chipset, false, 0x80);
    (0..96).for_each(|n| write(&mut chipset, true, b'A' + n % 26));
    chipset
}

fn two_frames(chipset: &mut Chipset) -> [Frame; 2] {
    settle(chipset).unwrap();
    [(); 2].map(|()| Frame::record(chipset).unwrap())
}

#[test]
fn every_dot_of_every_module_has_no_dc_over_two_frames() {
    for module in Module::ALL {
        for &waveform in Waveform::ALL {
            let voltages = Voltages::measure(module, &two_frames(&mut filled(module, waveform)));
            assert!(voltages.rms_on.is_some() && voltages.rms_off.is_some(), "{module}");
            assert_eq!(voltages.dc, 0.0, "{module}, type {waveform}");
        }
    }
}

#[test]
fn one_b_type_frame_alone_carries_dc() {
    let module = Module::named("16x2").unwrap();
    let [first, _] = two_frames(&mut filled(module, Waveform::B));
    // A dot in a blank column sees 3/5 of VLCD one way for a slot and 1/5 the other way for 15.
    let expected = (15.0 * 0.2 - 0.6) / 16.0;
    assert!(Voltages::measure(module, &[first.clone(), first]).dc >= expected - 1e-9);
}

#[test]
fn breaking_d_blanks_exactly_the_columns_past_the_eighth() {
    for name in ["8x2", "24x1", "16x2", "20x2", "24x2", "40x2"] {
        let module = Module::named(name).unwrap();
        let mut chipset = filled(module, Waveform::B);
        let whole = Glass::new(module, [two_frames(&mut chipset)[0].exposure()]);
        chipset.break_d_line();
        let broken = Glass::new(module, [two_frames(&mut chipset)[0].exposure()]);
        for (row, column) in (0..module.rows).flat_map(|row| (0..module.columns).map(move |column| (row, column))) {
            // The 96 letters go round the 80 addresses, and so overwrite the first 16.
            let written = row * 40 + column + if row == 0 && column < 16 { 80 } else { 0 };
            let letter = Rom::A00.pattern(b'A' + written % 26);
            assert_eq!(whole.cell(row, column), letter, "{name} {row},{column}");
            assert_eq!(broken.cell(row, column), if column < 8 { letter } else { Pattern::default() });
        }
    }
}
