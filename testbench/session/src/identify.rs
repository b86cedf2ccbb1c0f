//! Tells which device on an I2C bus is the display, and which interface it has.

use comseg_board::interface::{Fit, I2cWrites, InterfaceKind, LikelyController, controller_for};
use comseg_board::setup::Choices;
use comseg_input::{Result, refuse};
use comseg_model::{Millivolts, Module};
use std::collections::BTreeMap;

/// A start-up that leaves the booster off is written for this supply.
const UNBOOSTED_VDD: Millivolts = Millivolts(5000);

pub(crate) struct Identified {
    pub(crate) setup: Choices,
    pub(crate) address: u8,
    /// What was taken from the traffic, unless that is the usual backpack.
    pub(crate) note: Option<String>,
}

#[derive(Clone, Copy)]
struct Candidate {
    address: u8,
    /// `None` where the user has chosen it.
    kind: Option<&'static InterfaceKind>,
    fit: Fit,
}

fn list(addresses: impl Iterator<Item = u8>) -> String {
    addresses.map(|address| format!("{address:#04X}")).collect::<Vec<_>>().join(", ")
}

/// `called` has the writes to each address. What the user has chosen is kept, whatever the traffic looks like.
pub(crate) fn identify(called: &BTreeMap<u8, I2cWrites>, setup: Choices, given: Option<u8>) -> Result<Identified> {
    let is_chosen = setup.names_interface();
    if let Some(address) = given.filter(|address| is_chosen || called.get(address).is_none_or(I2cWrites::is_empty)) {
        return Ok(Identified { setup: setup.at_address(address)?, address, note: None });
    }
    let may_be_display = |address: u8| {
        let can_answer =
            if is_chosen { setup.clone().at_address(address).is_ok() } else { InterfaceKind::at(address).is_some() };
        given.map_or(can_answer, |given| given == address)
    };
    let written = || called.iter().filter(|&(&address, writes)| !writes.is_empty() && may_be_display(address));
    let candidate = |(&address, writes): (&u8, &I2cWrites)| match InterfaceKind::told_from(address, writes) {
        told if is_chosen => Some(Candidate { address, kind: None, fit: told.map_or(Fit::No, |(_, fit)| fit) }),
        told => told.map(|(kind, fit)| Candidate { address, kind: Some(kind), fit }),
    };
    let mut candidates: Vec<Candidate> = written().filter_map(candidate).collect();
    let best = candidates.iter().map(|candidate| candidate.fit).max();
    candidates.retain(|candidate| Some(candidate.fit) == best);
    match candidates[..] {
        [Candidate { address, kind, .. }] => {
            let (setup, note) = match kind {
                Some(kind) if kind.is_own_port() => with_own_port(setup, &called[&address])?,
                Some(kind) if Some(kind) != InterfaceKind::at(address) => {
                    let note = format!(
                        "The traffic has the form of the {}'s. To choose another part, give --expander.",
                        kind.part()
                    );
                    (Choices { expander: Some(kind), ..setup }, Some(note))
                }
                _ => (setup, None),
            };
            Ok(Identified { setup: setup.at_address(address)?, address, note })
        }
        [] if called.is_empty() => refuse!("no strobe: SCL and SDA carry no I2C byte. Are they swapped? See --map"),
        [] if written().next().is_none() => {
            refuse!("no strobe: no backpack acknowledged a byte. The host called {}", list(called.keys().copied()))
        }
        [] => refuse!(
            "the traffic for {} fits no interface that comseg models, so it is not judged. To have it read as one's, give --expander or --module",
            list(written().map(|(&address, _)| address))
        ),
        _ => refuse!(
            "a backpack could be at any of {}: choose with --address",
            list(candidates.iter().map(|candidate| candidate.address))
        ),
    }
}

/// With the controller that the traffic is likeliest for, on a glass of the chosen size.
fn with_own_port(setup: Choices, writes: &I2cWrites) -> Result<(Choices, Option<String>)> {
    let LikelyController { chip, uses_booster } = controller_for(writes);
    if let Some(chosen) = setup.chip {
        refuse!("the traffic is for a controller with its own I2C port, such as the {chip}; the {chosen} has none");
    }
    let glass = setup.module();
    let is_alike =
        |module: &&Module| module.chip == chip && (module.columns, module.rows) == (glass.columns, glass.rows);
    let module = Module::ALL.iter().find(is_alike).unwrap_or(glass);
    let vdd = setup.vdd.or((uses_booster == Some(false)).then_some(UNBOOSTED_VDD));
    let setup = Choices { module: Some(module), chip: Some(chip), vdd, ..setup };
    let reason = if chip.has_extension_table { "uses the extension table" } else { "does not use the extension table" };
    let note = format!(
        "The traffic is for a controller with its own I2C port, and {reason}. So it is taken as the {chip} at {}; to choose, give --module and --vdd.",
        setup.resolve()?.vdd
    );
    Ok((setup, Some(note)))
}
