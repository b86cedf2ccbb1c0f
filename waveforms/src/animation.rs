//! An animated GIF, in which dots take their response time to change.

use crate::panel::{Block, Picture, STEPS};
use comseg_model::Picoseconds;
use plotters::style::RGBColor;
use std::io::{self, Write};

/// Between pictures, while dots are on the move.
const TICK: Picoseconds = Picoseconds::ms(40);
/// A GIF's unit of time. Viewers slow down any delay under two of them.
const HUNDREDTH: Picoseconds = Picoseconds::ms(10);
const LAST_HOLD: Picoseconds = Picoseconds::ms(2000);

/// An animated GIF of one module, written as it goes.
pub struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
    /// The glass as it is at `now`, and what the drive is taking it to.
    shown: Picture,
    target: Picture,
    now: Picoseconds,
}

impl<W: Write> Animation<W> {
    /// Starts with `first`, settled, from `at`.
    pub fn new(out: W, at: Picoseconds, first: impl Into<Picture>) -> io::Result<Self> {
        let first = first.into();
        let (width, height) = first.blocks(first.full_size())[0].size;
        let mut encoder = gif::Encoder::new(out, width as u16, height as u16, &[]).map_err(io::Error::other)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self { encoder, shown: first.clone(), target: first, now: at })
    }

    /// From `at` the dots move towards `picture`. The backlight changes at once.
    pub fn show(&mut self, at: Picoseconds, picture: impl Into<Picture>) -> io::Result<()> {
        self.run_to(at)?;
        self.target = picture.into();
        self.shown.backlight = self.target.backlight;
        Ok(())
    }

    /// Goes on for two seconds, and ends the file.
    pub fn finish(mut self) -> io::Result<W> {
        self.run_to(self.now + LAST_HOLD)?;
        self.encoder.into_inner().map_err(io::Error::other)
    }

    fn run_to(&mut self, end: Picoseconds) -> io::Result<()> {
        while self.now < end {
            let is_settled = self.shown.shades.distance(&self.target.shades) < 1.0 / f32::from(STEPS);
            let duration = if is_settled || end - self.now < TICK * 3 / 2 { end - self.now } else { TICK };
            // A picture shows the dots as they are at its end, so that even the shortest state leaves a mark.
            self.shown.shades.approach(&self.target.shades, duration);
            self.write((self.now + duration).0 / HUNDREDTH.0 - self.now.0 / HUNDREDTH.0)?;
            self.now += duration;
        }
        Ok(())
    }

    fn write(&mut self, hundredths: u64) -> io::Result<()> {
        let blocks = self.shown.blocks(self.shown.full_size());
        let (width, height) = blocks[0].size;
        let mut pixels = vec![0; (width * height) as usize];
        for Block { corner, size, colour, .. } in blocks {
            for y in corner.1..corner.1 + size.1 {
                pixels[(y * width + corner.0) as usize..][..size.0 as usize].fill(colour);
            }
        }
        let palette: Vec<u8> = self.shown.palette().into_iter().flat_map(|RGBColor(r, g, b)| [r, g, b]).collect();
        let mut frame = gif::Frame::from_palette_pixels(width as u16, height as u16, pixels, palette, None);
        frame.delay = hundredths.clamp(2, u16::MAX.into()) as u16;
        self.encoder.write_frame(&frame).map_err(io::Error::other)
    }
}
