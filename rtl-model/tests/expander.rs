//! The expander on a bus that it shares, or joins late.

use comseg_model::{Backpack, Expander, ExpanderKind, I2cLines};

const START: &[(bool, bool)] = &[(false, true), (true, true), (true, false)];
const READ_OWN: u8 = 0x27 << 1 | 1;

fn expander() -> Expander {
    Expander::new(Backpack::new(ExpanderKind::Pcf8574))
}

/// The host sets SCL and SDA to each pair in turn, while only P7 is high. Tells whether the expander ever pulled SDA.
fn drive(expander: &mut Expander, levels: &[(bool, bool)]) -> bool {
    let mut has_pulled = false;
    for &(scl, sda) in levels {
        expander.sense(I2cLines { scl, sda: sda && !expander.pulls_sda() }, || 0x80);
        has_pulled |= expander.pulls_sda();
    }
    has_pulled
}

/// Eight bits, and a ninth clock with SDA let go.
fn byte(byte: u8) -> Vec<(bool, bool)> {
    let bits = (0..8).map(|bit| byte << bit & 0x80 != 0).chain([true]);
    bits.flat_map(|sda| [(false, sda), (true, sda)]).collect()
}

#[test]
fn a_bus_that_is_joined_with_sda_low_shows_no_start() {
    let answers = |joins: bool| {
        let mut expander = expander();
        if joins {
            expander.join(I2cLines { scl: true, sda: false });
        }
        drive(&mut expander, &[(true, false)]);
        drive(&mut expander, &byte(READ_OWN))
    };
    assert_eq!([false, true].map(answers), [true, false]);
}

#[test]
fn a_read_that_was_broken_off_does_not_spill_into_another_devices() {
    let mut expander = expander();
    assert!(drive(&mut expander, &[START, &byte(READ_OWN), START].concat()));
    assert!(!drive(&mut expander, &[byte(0x50 << 1 | 1), byte(0xFF)].concat()));
}
