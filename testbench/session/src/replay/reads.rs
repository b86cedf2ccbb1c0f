//! Compares the reads in a capture with the model.

use comseg_board::circuit::Board;
use comseg_model::{Address, Chipset, Clocks, Device, Instruction, Picoseconds};
use comseg_report::{Mismatch, ReadCheck};

const BUSY: u8 = 0x80;
const MOST_KEPT: usize = 20;

/// What is known of one controller.
#[derive(Clone, Copy, Debug, Default)]
struct Knowledge {
    /// A capture that starts in mid-run leaves these unknown until it sets them.
    lacks_address: bool,
    lacks_ddram: bool,
    flag_is_high: bool,
    /// The address before the last operation. A real chip updates it a little after the flag falls.
    old_address: Address,
    flag_just_fell: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reads {
    knowledge: [Knowledge; 2],
    pub check: ReadCheck,
    /// How much the model's operations were cut short in all, to follow the captured flag.
    pub(crate) hurried: Picoseconds,
}

impl Reads {
    pub(crate) fn new(starts_in_mid_run: bool) -> Self {
        let knowledge =
            Knowledge { lacks_address: starts_in_mid_run, lacks_ddram: starts_in_mid_run, ..Knowledge::default() };
        Self { knowledge: [knowledge; 2], ..Self::default() }
    }

    /// After a gap.
    pub(crate) fn lose_track(&mut self) {
        self.knowledge = Self::new(true).knowledge;
    }

    #[inline]
    pub(crate) fn operation_starts(&mut self, controller: usize, instruction: Instruction, address: Address) {
        let known = &mut self.knowledge[controller];
        known.old_address = address;
        known.lacks_ddram &= instruction != Instruction::Clear;
        known.lacks_address &= !matches!(
            instruction,
            Instruction::Clear | Instruction::Home | Instruction::SetCgramAddress(_) | Instruction::SetDdramAddress(_)
        );
    }

    /// The capture shows `captured` during a read. Only `lines` of it are sure enough to compare.
    pub(crate) fn observe(&mut self, board: &mut Board<Chipset>, captured: u8, lines: u8) {
        let wires = board.wires();
        board.catch_up();
        for controller in wires.e.controllers() {
            let chip = board.monitors[controller].shadow(board.now);
            let (is_whole, is_second) = (chip.is_eight_bit(), chip.is_between_nibbles());
            let lacks_data =
                chip.busy_for() > Clocks(0) || (self.knowledge[controller].lacks_ddram && !chip.is_in_cgram());
            if !wires.rs && !is_second {
                self.follow_flag(board, controller, captured & BUSY != 0);
            }
            let known = self.knowledge[controller];
            let lines = if is_whole { lines } else { lines & 0xF0 };
            let is_unknown =
                if wires.rs { lacks_data || !board.monitors[controller].is_prefetched() } else { known.flag_is_high };
            let Some(model) =
                board.lanes[controller].device.db().filter(|_| lines != 0 && !is_unknown && !known.lacks_address)
            else {
                // While the flag is high there is nothing to compare.
                self.check.uncompared += u64::from(wires.rs || !known.flag_is_high || lines == 0);
                continue;
            };
            self.check.compared += 1;
            let old = known.old_address.0 << if is_second { 4 } else { 0 };
            let agrees = |byte: u8| (byte ^ captured) & lines == 0;
            if agrees(model) || (!wires.rs && known.flag_just_fell && agrees(old)) {
                continue;
            }
            self.check.differing += 1;
            if self.check.mismatches.len() < MOST_KEPT {
                let what = Instruction::decode(wires.rs, true, 0);
                let part = if is_whole { "" } else { [", high nibble", ", low nibble"][usize::from(is_second)] };
                let [captured, model] =
                    [captured, model].map(|db| if is_whole { format!("{db:#04X}") } else { format!("{:#X}", db >> 4) });
                let message = format!("{what}{part}: the capture has {captured} and the model {model}");
                self.check.mismatches.push(Mismatch { time_s: board.findings.seconds(board.now), message });
            }
        }
        board.host_saw(captured);
    }

    /// The real chip has its own oscillator, so a flag that it shows low is low.
    fn follow_flag(&mut self, board: &mut Board<Chipset>, controller: usize, is_high: bool) {
        let remaining = board.monitors[controller].shadow(board.now).busy_for();
        let known = &mut self.knowledge[controller];
        known.flag_just_fell = known.flag_is_high || remaining > Clocks(0);
        known.flag_is_high = is_high;
        if !is_high && remaining > Clocks(0) {
            board.hurry(controller);
            self.hurried += board.rig.clock * (remaining.0 + 1);
        }
    }
}
