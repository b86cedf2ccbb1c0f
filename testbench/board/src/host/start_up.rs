//! Each chip's initialisation by instruction.

use super::transfers::Host;
use crate::circuit::{Backend, Board};
use crate::rules::HITACHI_WAITS;
use crate::wires::Enables;
use comseg_model::{DriveSettings, Instruction, Picoseconds, StartUp};

const DISPLAY_OFF: u8 = 0x08;
const DISPLAY_ON: u8 = 0x0C;
const CLEAR: u8 = 0x01;
const INCREMENT: u8 = 0x06;
/// Of a function set.
const IS: u8 = 0x01;
/// For V0 to settle (ST7032, p.33).
const FOLLOWER_WAIT: Picoseconds = Picoseconds::ms(200);

/// Starts up every controller with legal waits, and leaves it cleared, on and without a cursor.
pub fn initialise<D: Backend + ?Sized>(host: Host, board: &mut Board<D>) {
    let rig = board.rig;
    board.wait_until(board.powered_at + rig.chip().power_on_wait(rig.vdd));
    board.wait_until_ready();
    // This ends any read cycle that a backpack's power-on state began.
    host.rest_backpack(board);
    board.wait_until_ready();
    for controller in 0..rig.module.controllers() {
        initialise_one(Host { enables: Enables::only(controller), ..host }, board, controller);
    }
}

fn initialise_one<D: Backend + ?Sized>(host: Host, board: &mut Board<D>, controller: usize) {
    let rig = board.rig;
    let eight_bit = rig.is_eight_bit();
    let function_set = rig.usual_function_set();
    let usual_wait = rig.busy_time(Instruction::decode(false, false, function_set));
    let lone_strobe = |board: &mut Board<D>, nibble: u8, wait: Picoseconds| {
        if eight_bit {
            host.write(board, false, nibble << 4)
        } else {
            host.write_nibble(board, false, nibble)
        }
        board.wait_clocked(wait.max(usual_wait));
    };

    // Only Hitachi's sequence reaches a chip that an earlier step has left in 4-bit mode.
    let is_fresh = board.monitors[controller].settled_shadow().is_eight_bit();
    let start_up = if is_fresh { rig.chip().start_up } else { StartUp::Hitachi };
    if start_up == StartUp::Hitachi {
        // In the wrong nibble phase the first 3 may complete a Home.
        lone_strobe(board, 3, HITACHI_WAITS[0].max(rig.busy_time(Instruction::Home)));
        lone_strobe(board, 3, HITACHI_WAITS[1]);
        lone_strobe(board, 3, usual_wait);
    }
    if !eight_bit {
        lone_strobe(board, 2, usual_wait);
    }
    let send = |board: &mut Board<D>, commands: &[u8]| {
        for &command in commands {
            host.write(board, false, command);
            board.wait_clocked(board.rig.busy_time(Instruction::decode(false, false, command)));
        }
    };
    if rig.chip().has_extension_table {
        send(board, &[function_set | IS]);
        send(board, &DriveSettings::for_v0(rig.module.vlcd, rig.vdd).instructions());
        board.now += FOLLOWER_WAIT;
    }
    let commands: &[u8] = match start_up {
        StartUp::Hitachi => &[function_set, DISPLAY_OFF, CLEAR, INCREMENT, DISPLAY_ON],
        StartUp::Sitronix => &[function_set, function_set, DISPLAY_ON, CLEAR, INCREMENT],
        _ => &[function_set, DISPLAY_ON, CLEAR, INCREMENT],
    };
    send(board, commands);
}
