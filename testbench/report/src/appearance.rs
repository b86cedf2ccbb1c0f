//! How the glass looks, in words.

use comseg_board::screen::{Appearance, MOST_DC_VOLTS};
use comseg_board::setup::Rig;

pub fn percent(darkness: Option<f64>) -> String {
    darkness.map_or("no such dot".into(), |darkness| format!("{:.0} %", darkness * 100.0))
}

pub fn window(look: &Appearance, rig: &Rig) -> String {
    look.vlcd_window.as_ref().map_or("none".into(), |window| rig.spell_window(window))
}

/// What is amiss, if anything is. None of it fails a run. `is_cause` tells that a cause has told of the darkness.
pub fn notes(look: &Appearance, rig: &Rig, is_cause: bool) -> Vec<String> {
    let cure =
        look.vlcd_window.as_ref().map_or(String::new(), |_| format!(" The glass wants VLCD {}.", window(look, rig)));
    let amiss = |dots: &str, darkness: f64| {
        format!("At VLCD {} the {dots} dots are {} dark.{cure}", rig.vlcd, percent(Some(darkness)))
    };
    let dc = format!(
        "A dot has {:.0} mV of DC across it; more than {:.0} mV damages the glass.",
        look.dc_volts * 1e3,
        MOST_DC_VOLTS * 1e3
    );
    let notes = [
        look.darkness_on.filter(|&darkness| darkness < 0.9 && !is_cause).map(|darkness| amiss("lit", darkness)),
        look.darkness_off.filter(|&darkness| darkness > 0.1 && !is_cause).map(|darkness| amiss("unlit", darkness)),
        (look.dc_volts > MOST_DC_VOLTS).then_some(dc),
    ];
    notes.into_iter().flatten().collect()
}
