//! The ways in which the host may have meant other lines, another width or another interface.

use super::cause::{Cause, CauseKind, Certainty};
use crate::circuit::{Backend, Board};
use crate::interface::{Fit, InterfaceKind, controller_for};
use crate::rules::Findings;
use crate::setup::Rig;
use crate::traffic::{Hookup, Pulse, Reading, Width};

/// A backpack that comseg has no pin map for.
const OTHER_BACKPACK: (&str, Hookup) =
    ("a PCF8574 with RS on P4, R/W on P5, E on P6 and the data on P0-3", Hookup::narrow(6, 4, Some(5), [0, 1, 2, 3]));

pub(super) struct Rewiring {
    pub(super) kind: CauseKind,
    /// What is so, if it holds; and what to do.
    pub(super) claim: String,
    pub(super) cure: String,
    pub(super) hookup: Hookup,
    pub(super) width: Width,
    /// RS or E is among the lines that it moves.
    pub(super) moves_controls: bool,
}

/// Each claim with, for each line that the host meant, the one that it arrived on. The plainer come first.
fn orders(first: usize) -> Vec<(String, Vec<usize>)> {
    let lines = || Vec::from_iter(first..8);
    let mut orders = vec![("The data lines are reversed".to_owned(), lines().into_iter().rev().collect())];
    for (a, b) in (first..8).flat_map(|a| (a + 1..8).map(move |b| (a, b))) {
        let mut order = lines();
        order.swap(a - first, b - first);
        orders.push((format!("D{a} and D{b} are swapped"), order));
    }
    for by in 1..8 - first {
        let mut order = lines();
        order.rotate_left(by);
        orders
            .push((format!("The data lines are rotated: what is meant for D{first} arrives on D{}", order[0]), order));
    }
    // Four lines have few enough orders to try them all.
    let all =
        (0..256).filter(|_| first == 4).map(|digits| Vec::from_iter((0..4).map(|line| 4 + (digits >> (2 * line) & 3))));
    for order in all.filter(|order: &Vec<usize>| lines().iter().all(|line| order.contains(line)) && !order.is_sorted())
    {
        let names: Vec<String> = order.iter().map(|line| format!("D{line}")).collect();
        orders.push((
            format!("The data lines are mixed: what is meant for D4 to D7 arrives on {}", names.join(", ")),
            order,
        ));
    }
    orders
}

/// Those that `pulses`, which read as `as_wired`, leave open.
pub(super) fn rewirings(rig: &Rig, wired: Hookup, pulses: &[Pulse], as_wired: &Reading) -> Vec<Rewiring> {
    let new = |kind, claim: &str, cure: &str, hookup: Hookup| Rewiring {
        kind,
        claim: claim.into(),
        cure: cure.into(),
        hookup,
        width: Width::AsSet,
        moves_controls: (hookup.e, hookup.rs) != (wired.e, wired.rs),
    };
    let cure = "Check the wires, and the order of the pins that the driver is given.";
    let (mut all, first) = (Vec::new(), if wired.is_wide() { 0 } else { 4 });
    for (claim, order) in orders(first) {
        let data = std::array::from_fn(|line| wired.data[*order.get(line.checked_sub(first)?)?]);
        all.push(new(CauseKind::LineOrder, &claim, cure, Hookup { data, ..wired }));
    }
    all.extend(wired.rw.map(|rw| {
        new(CauseKind::LineOrder, "RS and R/W are swapped", cure, Hookup { rs: rw, rw: Some(wired.rs), ..wired })
    }));
    all.extend(wired.rw.map(|rw| {
        new(CauseKind::LineOrder, "R/W and E are swapped", cure, Hookup { e: rw, rw: Some(wired.e), ..wired })
    }));
    all.push(new(CauseKind::LineOrder, "RS and E are swapped", cure, Hookup { rs: wired.e, e: wired.rs, ..wired }));

    let narrowing = pulses.iter().find(|pulse| !pulse.rs && !pulse.rw && pulse.db >> 4 == 2);
    if let Some(Pulse { db, .. }) = narrowing.filter(|_| wired.is_wide()) {
        let claim = format!(
            "{db:#04X} went out on eight wires: it puts the chip in 4-bit mode, but the host goes on with whole bytes"
        );
        all.push(Rewiring {
            width: Width::Bytes,
            ..new(CauseKind::BusWidth, &claim, &format!("Send {:#04X} instead.", db | 0x10), wired)
        });
    }
    if as_wired.leaves_four_bits || (as_wired.has_half_bytes && !as_wired.has_text) {
        let claim = "The host sends nibbles in pairs, but the chip is in 8-bit mode";
        let cure = "Start up with the lone nibbles 3, 3, 3, 2, and then send 0x28, not 0x38.";
        all.push(Rewiring { width: Width::Nibbles, ..new(CauseKind::BusWidth, claim, cure, wired) });
    }

    if rig.takes_port_bytes() {
        for &map in rig.interface().pin_maps.iter().filter(|&&map| map != rig.pin_map) {
            let claim = format!("The bytes are for a backpack with the pin map `{map}`, not `{}`", rig.pin_map);
            let cure =
                format!("If yours is wired so, give --pin-map {map}; if not, give the driver your backpack's pins.");
            all.push(new(CauseKind::OtherExpander, &claim, &cure, Hookup::of_port(map)));
        }
        let cure = "If that is your backpack, the display works, but comseg cannot judge its timing. If not, use a driver for yours.";
        all.push(new(
            CauseKind::OtherExpander,
            &format!("The bytes are for {}", OTHER_BACKPACK.0),
            cure,
            OTHER_BACKPACK.1,
        ));
    }
    all
}

/// The I2C traffic has the form of another interface's.
pub(super) fn other_interface<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<Cause> {
    let (fitted, writes) = (board.rig.interface(), &board.i2c_writes);
    let (meant, fit) = InterfaceKind::told_from(board.rig.address, writes).filter(|_| !writes.is_empty())?;
    if meant == fitted || fit != Fit::Likely {
        return None;
    }
    let (part, choice) = match meant.is_own_port() {
        true => ("a controller with its own I2C port".into(), format!("chip `{}`", controller_for(writes).chip)),
        false => (format!("a backpack with the {}", meant.part()), format!("expander `{meant}`")),
    };
    let message = format!(
        "The bytes are for {part}. If that is what you have, choose the {choice}; if not, use a driver for yours."
    );
    Some(Cause::new(CauseKind::OtherExpander, findings.seconds(findings.begins), message).that_is(Certainty::Likely))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn four_lines_are_tried_in_every_other_order_and_eight_in_the_plain_ones() {
        let different = |first| BTreeSet::from_iter(orders(first).into_iter().map(|(_, order)| order)).len();
        assert_eq!([4, 0].map(different), [4 * 3 * 2 - 1, 1 + 28 + 7]);
        let claim = |order: [usize; 4]| orders(4).into_iter().find(|(_, own)| *own == order).unwrap().0;
        assert_eq!(claim([4, 7, 6, 5]), "D5 and D7 are swapped");
        assert_eq!(claim([7, 4, 5, 6]), "The data lines are rotated: what is meant for D4 arrives on D7");
        assert!(claim([5, 4, 7, 6]).ends_with("arrives on D5, D4, D7, D6"));
    }
}
