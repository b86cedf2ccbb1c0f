//! What is left to check where the traffic is sound, and the person still sees something else.

use super::memory::Memory;
use crate::circuit::{Backend, Board};
use crate::observation::Seen;
use crate::rules::{Findings, Rule};
use crate::screen::framed;
use crate::setup::{Bus, Rig};
use crate::traffic::{Hookup, Pulse};
use crate::wires::{Enables, Wires};
use comseg_model::Hertz;

/// Modules are met at down to half the typical speed, well outside their datasheets. A host that allows for that is seldom at fault,
/// and one that allows for half of that again is not.
const SLOWEST_MET: f64 = 0.5;
/// How far below the host's limit to put the slow module: enough to lose a strobe, and not to break much else.
const SLOWER: f64 = 0.95;

const CONTRAST: &str = "The contrast. Turn V0 (pin 3, or the backpack's trimmer) from end to end; on a 5 V module, text shows at about 0.3 to 1 V.";
const SUPPLY: &str =
    "The supply. Measure between the module's pins 1 and 2: most need 5 V, and show next to nothing at 3.3 V.";
const BACKLIGHT: &str = "The backlight, without which a blue module looks blank. Check pins 15 and 16, or the backpack's jumper; try a torch.";
const CONTACTS: &str =
    "The contacts beyond the probes. Solder the header, and check each line from the probe to the module's own pad.";
const BACKPACK: &str =
    "The backpack, whose outputs I2C does not show. Check its 16 joints to the module, and that pin 1 meets pin 1.";
const READ_WRITE: &str =
    "R/W, which was not seen to move. Tie pin 5 to ground: left open, it is high, and the chip takes no write.";
const POWER_ON: &str = "The wait after power-on, which was not judged. If the host's reset button cures it, wait 60 ms before the first strobe.";
const ALL_BLOCKS: &str = "The contrast, if every row is solid: raise V0 (pin 3). One solid row alone is a chip that no start-up has reached.";
const NOISE: &str = "Noise, or a dip in the supply, if it comes with a relay or a motor. Record E and VDD at the module, at 10 MHz or more.";
const AFTER_POLL: &str =
    "The busy flag, which some clones lower before they can take a write. Wait 50 µs after it reads low.";
const PWM: &str = "The PWM on V0 or the backlight, if the text flickers. It needs a filter, such as 1 kΩ and 10 µF; or use a trimmer.";
const LEVELS: &str = "The logic levels, if the host runs at 3.3 V: some 5 V chips need more for a high. Give --host-vdd to have them judged.";
const ROM: &str = "The character ROM, if only signs and accents are wrong. Try --rom a02.";

/// The likeliest first.
pub(super) fn of<D: Backend + ?Sized>(seen: Seen, board: &Board<D>, findings: &Findings) -> Vec<String> {
    let rig = &board.rig;
    let is_parallel = !rig.bus.is_serial();
    let contacts = Some(if rig.interface().is_expander() { BACKPACK } else { CONTACTS });
    let has_read = Hookup::of(rig, &board.buffer).pulses(&board.buffer).iter().any(|pulse| pulse.rw && !pulse.is_stray);
    let read_write = (is_parallel && !has_read).then_some(READ_WRITE);
    let power_on = findings.not_checkable().contains(&Rule::PowerOnWait).then_some(POWER_ON);
    let slow = slow_module(board, findings).filter(|_| findings.tightest_wait >= SLOWEST_MET / 2.0);
    let is_tight = findings.tightest_wait >= SLOWEST_MET;
    let [slow_first, slow_last] = [is_tight, !is_tight].map(|is_here| slow.as_deref().filter(|_| is_here));
    let after_poll = (has_read && is_parallel).then_some(AFTER_POLL);
    let levels = rig.host_vdd.is_none().then_some(LEVELS);
    let warning = findings
        .violations
        .first()
        .map(|warning| format!("The warning `{}` above. Most modules forgive it, and some do not.", warning.rule));
    let warning = warning.as_deref();
    let checks = match seen {
        Seen::Blank => {
            vec![Some(CONTRAST), Some(SUPPLY), Some(BACKLIGHT), contacts, read_write, power_on, warning, levels]
        }
        Seen::Blocks => vec![Some(ALL_BLOCKS), read_write, contacts, power_on, slow_first, warning, levels],
        Seen::Garbled => vec![
            slow_first,
            after_poll,
            warning,
            contacts,
            Some(NOISE),
            read_write,
            power_on,
            slow_last,
            levels,
            Some(PWM),
            Some(ROM),
        ],
    };
    checks.into_iter().flatten().map(str::to_owned).collect()
}

/// What breaks first, and how that looks.
fn slow_module<D: Backend + ?Sized>(board: &Board<D>, findings: &Findings) -> Option<String> {
    let (limit, (at, operation)) = (findings.min_fosc()?, findings.tightest_operation?);
    let slower = Hertz::khz((f64::from(limit.0) * SLOWER / 1e3) as u32);
    let look =
        screen_at(slower, board).filter(|rows| Some(rows) != screen_at(board.rig.fosc, board).as_ref()).map(|rows| {
            let part = if board.buffer.is_cut { "the start of the traffic" } else { "it" };
            format!(" At {slower} {part} looks so:\n{}", framed(&rows, board.rig.module))
        });
    Some(format!(
        "A slow module. Below {} kHz the wait after {operation} at {:.4} ms is the first to be too short, and what follows it is lost. \
         Double that wait to tell.{}",
        (limit.0 + 500) / 1000,
        findings.seconds(at) * 1e3,
        look.unwrap_or_default()
    ))
}

/// The start of the traffic at its own pace, on a chip with this oscillator.
fn screen_at<D: Backend + ?Sized>(fosc: Hertz, board: &Board<D>) -> Option<Vec<String>> {
    let (rig, hookup) = (board.rig, Hookup::of(&board.rig, &board.buffer));
    if rig.settings.is_some() || rig.module.controllers() > 1 || fosc.0 == 0 || board.is_joined() {
        return None;
    }
    let mut slow: Rig = rig.clocked_at(fosc, rig.chip().typical_fosc());
    slow.bus = Bus::EightBit;
    let mut model = Board::with_model(slow);
    model.wait_until_ready();
    let start = model.now;
    for Pulse { at, rs, rw, db, .. } in hookup.pulses(&board.buffer) {
        model.wait_until(start + at);
        for e in [Enables::FIRST, Enables::NONE] {
            model.set_wires(Wires { e, rs, rw, db, driven: 0xFF, reset: false });
        }
    }
    Some(Memory::of(&model).shown_rows())
}
