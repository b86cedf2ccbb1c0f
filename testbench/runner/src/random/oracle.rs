//! Has the model answer each check in a draft of random traffic, so that the vector can judge a design alone.

use crate::play::Player;
use crate::vector::{Cell, Cursor, DotRow, Dots, Expect, Located, Rms, Share, Spelled, Status, Step, Vector};
use comseg_board::circuit::Board;
use comseg_board::host::Host;
use comseg_board::screen::{Measurement, Screen, charset};
use comseg_board::setup::Choices;
use comseg_input::Result;
use comseg_model::Chipset;

/// The model, part of the way through a draft.
struct Oracle {
    board: Board<Chipset>,
    host: Host,
}

/// What rests on an assumption is answered too. The run then leaves it out, as it does in any vector.
pub(crate) fn answered(draft: &Vector) -> Result<Vector> {
    let board = Board::with_model(draft.setup.value.under(&Choices::default()).resolve()?);
    let mut oracle = Oracle { board, host: Host::default() };
    let steps = draft.steps.iter().filter_map(|step| oracle.take(&step.value)).collect();
    Ok(Vector { steps, ..draft.clone() })
}

impl Oracle {
    /// The step with its answer, unless the model itself cannot give one.
    fn take(&mut self, draft: &Step) -> Option<Located<Step>> {
        let step = Located::from(self.answer(draft)?);
        let mut board = self.board.fork();
        let mut player = Player::new(&mut board);
        player.host = self.host;
        player.play(std::slice::from_ref(&step)).ok()?;
        (self.host, self.board) = (player.host, board);
        Some(step)
    }

    fn answer(&self, step: &Step) -> Option<Step> {
        let mut board = self.board.fork();
        Some(match step {
            Step::Read(_) => Step::Read(vec![Spelled(Some(self.host.read(&mut board, true)))]),
            Step::Status(_) => {
                let status = self.host.read(&mut board, false);
                // While the chip is busy the address is not the datasheet's to tell.
                Step::Status(Status {
                    busy: Some(Spelled(status > 0x7F)),
                    address: (status <= 0x7F).then_some(Spelled(status)),
                })
            }
            Step::Expect(draft) if draft.dc.is_some() => Step::Expect(Box::new(drive(&mut board)?)),
            Step::Expect(draft) => Step::Expect(Box::new(glass(&mut board, draft)?)),
            _ => step.clone(),
        })
    }
}

/// The text, with the dots of each cell that text does not describe. Finding the cursor takes a whole blink, so it and
/// the icons are expected only where the draft asks.
fn glass(board: &mut Board<Chipset>, draft: &Expect) -> Option<Expect> {
    let screen = Screen::read(board, true).ok()?;
    let (rows, marks, height) = (screen.rows(), screen.marks(), board.rig.module.duty.cell_height());
    let own_glyphs = (0..).zip(&rows).flat_map(|(row, text)| {
        (0..)
            .zip(text.chars())
            .filter(|&(_, character)| character == charset::UNKNOWN)
            .map(move |(column, _)| (row, column))
    });
    let places = own_glyphs.chain(marks.iter().map(|mark| mark.place));
    let dots: Vec<Dots> = places
        .filter(|&place| !marks.iter().any(|mark| mark.blinks && mark.place == place))
        .map(|(row, column)| {
            let pattern = (0..height).map(|line| Spelled(DotRow(screen.glass.cell(row, column).row(line)))).collect();
            Dots { row: Spelled(row), column: Spelled(column), pattern }
        })
        .collect();
    let cursor = match marks[..] {
        [] => Some(Cursor::None),
        [mark] => Some(Cursor::At(Cell {
            row: Spelled(mark.place.0),
            column: Spelled(mark.place.1),
            underline: Some(Spelled(mark.has_full_bottom_row)),
            blinks: Some(Spelled(mark.blinks)),
        })),
        _ => None,
    };
    Some(Expect {
        screen: Some(rows.clone()),
        dots: Some(dots).filter(|dots| !dots.is_empty()),
        cursor: draft.cursor.and(cursor),
        icons: draft.icons.as_ref().map(|_| screen.glass.icons().map(Spelled).collect()),
        ..Expect::default()
    })
}

fn drive(board: &mut Board<Chipset>) -> Option<Expect> {
    let measured = Measurement::take(board, 0).ok()?;
    // Only the unlit level, since an S6A0079's icons may light the only dot.
    let off = measured.rms()[1].map(|share| Spelled(Share((share * 1e4).round() / 1e4)));
    Some(Expect {
        line_clocks: Some(Spelled(measured.line_clocks())),
        rms: off.map(|_| Rms { on: None, off, tolerance: None }),
        dc: Some(Spelled(Share(0.0))),
        ..Expect::default()
    })
}
