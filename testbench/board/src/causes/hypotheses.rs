//! The ways in which the chip may get other bytes than the host meant, as data.

use super::cause::CauseKind;
use crate::setup::Rig;
use crate::traffic::{Doubt, Hookup, Pulse, Width};

pub(super) struct Hypothesis {
    pub(super) kind: CauseKind,
    /// What is so, if it holds; and what to do.
    pub(super) claim: String,
    pub(super) cure: String,
    /// In bits: the more of its kind there are, the more evidence each needs.
    pub(super) rarity: f32,
    pub(super) hookup: Hookup,
    pub(super) width: Width,
    pub(super) doubt: Doubt,
}

/// A backpack that comseg has no pin map for.
const OTHER_BACKPACK: (&str, Hookup) =
    ("a PCF8574 with RS on P4, R/W on P5, E on P6 and the data on P0-3", Hookup::narrow(6, 4, Some(5), [0, 1, 2, 3]));

/// Those that `pulses`, the strobes as the chip got them, do not rule out.
pub(super) fn all(rig: &Rig, wired: Hookup, pulses: &[Pulse], has_half_bytes: bool) -> Vec<Hypothesis> {
    let new = |kind: CauseKind, rarity: f32, claim: String, cure: &str| Hypothesis {
        kind,
        claim,
        cure: cure.into(),
        rarity,
        hookup: wired,
        width: Width::AsSet,
        doubt: Doubt::default(),
    };
    let mut all = Vec::new();

    let rewire = "Check the wires, and the order of the pins that the driver is given.";
    let first = if wired.is_wide() { 0 } else { 4 };
    for (claim, rarity, order) in orders(8 - first, first) {
        let mut hookup = wired;
        order.iter().enumerate().for_each(|(line, &from)| hookup.data[first + line] = wired.data[first + from]);
        all.push(Hypothesis { hookup, ..new(CauseKind::LineOrder, rarity, claim, rewire) });
    }
    all.extend(wired.rw.map(|rw| Hypothesis {
        hookup: Hookup { rs: rw, rw: Some(wired.rs), ..wired },
        ..new(CauseKind::LineOrder, 4.0, "RS and R/W are swapped".into(), rewire)
    }));
    all.push(Hypothesis {
        hookup: Hookup { rs: wired.e, e: wired.rs, ..wired },
        ..new(CauseKind::LineOrder, 4.0, "RS and E are swapped".into(), rewire)
    });

    let data = (first..8).map(|line| (format!("D{line}"), Doubt { db: 1 << line, ..Doubt::default() }));
    let controls =
        [("RS".into(), Doubt { rs: true, ..Doubt::default() }), ("R/W".into(), Doubt { rw: true, ..Doubt::default() })];
    for (name, doubt) in data.chain(controls) {
        let mut levels = pulses
            .iter()
            .filter(|pulse| !pulse.is_stray)
            .map(|pulse| pulse.db & doubt.db != 0 || (pulse.rs && doubt.rs) || (pulse.rw && doubt.rw));
        let Some(is_high) = levels.next().filter(|&first| levels.all(|level| level == first)) else { continue };
        let (effect, cure) = match (doubt.rw, is_high) {
            (true, true) => (", so every strobe is a read", "Drive it low for a write, or tie it to ground."),
            (true, false) => (", so every read is a write", "Wire it to the host, or tell the driver not to poll."),
            (_, true) => ("", "A line that is open reads high: check its wire, and that the host's pin is an output."),
            (_, false) => ("", "Look for a short to ground, and check that the host drives that pin."),
        };
        let claim = format!("{name} is {} at every strobe{effect}", if is_high { "high" } else { "low" });
        all.push(Hypothesis { doubt, ..new(CauseKind::StuckLine, 4.0, claim, cure) });
    }

    let width = |claim: &str, cure: &str| new(CauseKind::BusWidth, 2.0, claim.into(), cure);
    let narrowing = pulses.iter().find(|pulse| !pulse.rs && !pulse.rw && pulse.db >> 4 == 2);
    if let Some(Pulse { db, .. }) = narrowing.filter(|_| wired.is_wide()) {
        let claim = format!(
            "{db:#04X} went out on eight wires: it puts the chip in 4-bit mode, but the host goes on with whole bytes"
        );
        all.push(Hypothesis { width: Width::Bytes, ..width(&claim, &format!("Send {:#04X} instead.", db | 0x10)) });
    }
    if has_half_bytes {
        let cure = "Start up with the lone nibbles 3, 3, 3, 2, and then send 0x28, not 0x38.";
        all.push(Hypothesis {
            width: Width::Nibbles,
            ..width("The host sends nibbles in pairs, but the chip is in 8-bit mode", cure)
        });

        let claim = "The host sends a byte with each strobe, but only DB4-7 arrive";
        let (doubt, cure) = (Doubt { db: 0x0F, ..Doubt::default() }, "Wire DB0-3, or have the driver use four bits.");
        all.push(Hypothesis { width: Width::Bytes, doubt, ..width(claim, cure) });
    }

    if rig.takes_port_bytes() {
        for &map in rig.interface().pin_maps.iter().filter(|&&map| map != rig.pin_map) {
            let claim = format!("The bytes are for a backpack with the pin map `{map}`, not `{}`", rig.pin_map);
            let cure =
                format!("If yours is wired so, give --pin-map {map}; if not, give the driver your backpack's pins.");
            all.push(Hypothesis { hookup: Hookup::of_port(map), ..new(CauseKind::OtherExpander, 2.0, claim, &cure) });
        }
        let cure = "If that is your backpack, the display works, but comseg cannot judge its timing. If not, use a driver for yours.";
        let (name, hookup) = OTHER_BACKPACK;
        all.push(Hypothesis {
            hookup,
            ..new(CauseKind::OtherExpander, 2.0, format!("The bytes are for {name}"), cure)
        });
    }
    all
}

/// Each with its claim and rarity. An order gives, for each line that the host meant, the one that it arrived on.
fn orders(count: usize, first: usize) -> Vec<(String, f32, Vec<usize>)> {
    let moved = |to: &dyn Fn(usize) -> usize| (0..count).map(to).collect::<Vec<usize>>();
    let mut orders = vec![("The data lines are reversed".to_owned(), 2.0, moved(&|line| count - 1 - line))];
    for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
        let order = moved(&|line| {
            if line == a {
                b
            } else if line == b {
                a
            } else {
                line
            }
        });
        orders.push((format!("D{} and D{} are swapped", first + a, first + b), 4.0, order));
    }
    for by in 1..count {
        let claim = format!("The data lines are rotated: what is meant for D{first} arrives on D{}", first + by);
        orders.push((claim, 4.0, moved(&|line| (line + by) % count)));
    }
    let others = (0..if count == 4 { 256 } else { 0 }).map(|digits: usize| moved(&|line| digits >> (2 * line) & 3));
    for order in others.filter(|order| (0..4).all(|line| order.contains(&line)) && !order.is_sorted()) {
        let lines: Vec<String> = order.iter().map(|line| format!("D{}", first + line)).collect();
        orders.push((
            format!("The data lines are mixed: what is meant for D4 to D7 arrives on {}", lines.join(", ")),
            6.0,
            order,
        ));
    }
    orders
}
