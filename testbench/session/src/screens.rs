//! Follows what the glass shows as a capture goes by.

use super::event::{Observer, ReplayEvent};
use comseg_board::circuit::Board;
use comseg_board::screen::{Screen, photograph};
use comseg_input::{Result, Unusable};
use comseg_model::{Chipset, Picoseconds};
use comseg_waveforms::Picture;

/// A screen counts once the bus has rested for about a frame, or when a host never rests for long.
const REST: Picoseconds = Picoseconds::ms(12);
const LONGEST_UNSEEN: Picoseconds = Picoseconds::ms(200);
/// Pictures are taken through a rest too, for the blink, but not for ever. Each takes a few frames.
const PICTURES_IN_A_REST: u32 = 2000;

pub(crate) struct Screens {
    wants_pictures: bool,
    /// Operations so far, and the backlight.
    state: Option<(u64, bool)>,
    /// The first and the last change that has not been looked at.
    unseen: Option<(Picoseconds, Picoseconds)>,
    rows: Option<Vec<String>>,
    picture: Option<Picture>,
}

impl Screens {
    pub(crate) fn new(wants_pictures: bool) -> Self {
        Self { wants_pictures, state: None, unseen: None, rows: None, picture: None }
    }

    /// Nothing more happens on the bus before `next`.
    pub(crate) fn watch(&mut self, board: &Board<Chipset>, next: Picoseconds, observer: Observer<'_>) -> Result<()> {
        let state = Some((board.monitors.iter().map(|monitor| monitor.operations).sum(), board.backlight()));
        if std::mem::replace(&mut self.state, state) != state {
            self.unseen = Some((self.unseen.map_or(board.now, |(first, _)| first), board.now));
        }
        let is_due =
            |&mut (first, last): &mut (Picoseconds, Picoseconds)| next - last >= REST || next - first >= LONGEST_UNSEEN;
        self.unseen.take_if(is_due).map_or(Ok(()), |(_, last)| self.look(board, last, next, observer))
    }

    /// The capture ends at `end`.
    pub(crate) fn finish(mut self, board: &Board<Chipset>, end: Picoseconds, observer: Observer<'_>) -> Result<()> {
        self.watch(board, end, observer)?;
        self.unseen.map_or(Ok(()), |(_, last)| self.look(board, last, end, observer))
    }

    fn look(
        &mut self,
        board: &Board<Chipset>,
        since: Picoseconds,
        until: Picoseconds,
        observer: Observer<'_>,
    ) -> Result<()> {
        let rows = Screen::read(&mut board.fork(), false).map_err(Unusable::new)?.rows();
        if self.rows.as_ref() != Some(&rows) {
            observer(ReplayEvent::Screen(board.findings.seconds(since), self.rows.insert(rows)))?;
        }
        let (mut fork, mut at) = (board.fork(), since);
        for _ in 0..if self.wants_pictures { PICTURES_IN_A_REST } else { 0 } {
            let picture =
                Picture { shades: photograph(&mut fork).map_err(Unusable::new)?.0, backlight: board.backlight() };
            if self.picture.as_ref() != Some(&picture) {
                observer(ReplayEvent::Picture(at, self.picture.insert(picture)))?;
            }
            at = fork.now;
            if at >= until {
                break;
            }
        }
        Ok(())
    }
}
