//! Causes that lie in how the module is powered or reached, and that explain all else.

use super::cause::{Cause, CauseKind};
use crate::circuit::{Backend, Board, Outage};
use crate::interface::{Fit, InterfaceKind, controller_for};
use crate::rules::Findings;

/// The supply went off in mid-run, and the display has not been started up since.
pub(super) fn brown_out<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<Cause> {
    let Outage { from, until } = board.outage?;
    let message = match until {
        None => "VDD went off here, and is still off. The screen is the one without it.".into(),
        Some(_) if board.monitors.iter().all(|monitor| monitor.history.is_started_up) => return None,
        Some(until) => format!(
            "VDD was off for {}, which resets the chip, and no start-up follows. Steady the supply, or have the host start the display up again.",
            until - from
        ),
    };
    Some(Cause::new(CauseKind::BrownOut, findings.seconds(from), message))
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
    Some(Cause::new(CauseKind::OtherExpander, findings.seconds(findings.begins), message))
}
