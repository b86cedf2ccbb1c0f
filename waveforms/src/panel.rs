//! Pictures of the module.

use crate::canvas::{Canvas, ImageFormat};
use comseg_model::{Glass, Picoseconds, Tint};
use plotters::style::RGBColor;
use std::io::{self, Write};

const HUNDREDTHS_OF_MM_PER_PIXEL: u32 = 5;
const BEZEL: i32 = 22;
const MARGIN: i32 = 30;
const BEZEL_COLOUR: RGBColor = RGBColor(28, 30, 32);

/// A module as it looks at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Panel {
    /// Its dots.
    pub glass: Glass,
    /// Whether it is lit from behind.
    pub backlight: bool,
}

impl Panel {
    /// The bytes of a picture file.
    pub fn render(&self, format: ImageFormat) -> io::Result<Vec<u8>> {
        self.canvas().encode(format)
    }

    /// Background, unlit dot, lit dot.
    fn colours(&self) -> [RGBColor; 3] {
        match (self.glass.module().look.tint, self.backlight) {
            (Tint::Blue, true) => [RGBColor(30, 70, 225), RGBColor(24, 58, 200), RGBColor(228, 238, 255)],
            (Tint::Blue, false) => [RGBColor(14, 20, 62), RGBColor(12, 17, 54), RGBColor(44, 54, 98)],
            (_, true) => [RGBColor(164, 204, 46), RGBColor(151, 190, 44), RGBColor(26, 42, 20)],
            (_, false) => [RGBColor(100, 116, 66), RGBColor(93, 108, 62), RGBColor(22, 30, 20)],
        }
    }

    fn canvas(&self) -> Canvas {
        let module = self.glass.module();
        let [dot, dot_gap, cell_gap] = [module.look.dot, module.look.dot_gap, module.look.cell_gap]
            .map(|length| (length / HUNDREDTHS_OF_MM_PER_PIXEL) as i32);
        let (pitch, height) = (dot + dot_gap, module.duty.cell_height());
        let cell = (5 * pitch - dot_gap + cell_gap, i32::from(height) * pitch - dot_gap + cell_gap);
        let icon_row = if module.icons > 0 { dot + cell_gap } else { 0 };
        let text = (i32::from(module.columns) * cell.0 - cell_gap, i32::from(module.rows) * cell.1 - cell_gap);
        let window = (text.0 + 2 * MARGIN, text.1 + icon_row + 2 * MARGIN);
        let [background, unlit, lit] = self.colours();
        let shade = |is_lit: bool| if is_lit { lit } else { unlit };

        let mut canvas = Canvas::new(window.0 + 2 * BEZEL, window.1 + 2 * BEZEL, BEZEL_COLOUR);
        canvas.block((BEZEL, BEZEL), window, background);
        let origin = BEZEL + MARGIN;
        for icon in 0..module.icons {
            let x = origin + (text.0 - dot) * i32::from(icon) / i32::from(module.icons - 1);
            canvas.block((x, origin), (dot, dot), shade(self.glass.icons().any(|lit| lit == icon + 1)));
        }
        for (row, column) in (0..module.rows).flat_map(|row| (0..module.columns).map(move |column| (row, column))) {
            let pattern = self.glass.cell(row, column);
            let corner = (origin + i32::from(column) * cell.0, origin + icon_row + i32::from(row) * cell.1);
            for (y, x) in (0..height).flat_map(|y| (0..5).map(move |x| (y, x))) {
                let at = (corner.0 + x * pitch, corner.1 + i32::from(y) * pitch);
                canvas.block(at, (dot, dot), shade(pattern.row(y) << x & 0x10 != 0));
            }
        }
        canvas
    }
}

/// An animated GIF of one module, written as it goes.
pub struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
    /// A picture's delay is known only when the next one comes.
    showing: (Picoseconds, Panel),
}

impl<W: Write> Animation<W> {
    /// Starts with `first`, shown from `at`.
    pub fn new(out: W, at: Picoseconds, first: Panel) -> io::Result<Self> {
        let (width, height) = first.canvas().size;
        let mut encoder = gif::Encoder::new(out, width as u16, height as u16, &[]).map_err(io::Error::other)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self { encoder, showing: (at, first) })
    }

    /// Shows `panel` from `at`.
    pub fn show(&mut self, at: Picoseconds, panel: Panel) -> io::Result<()> {
        self.write_showing(at - self.showing.0)?;
        self.showing = (at, panel);
        Ok(())
    }

    /// Holds the last picture for two seconds, and ends the file.
    pub fn finish(mut self) -> io::Result<W> {
        self.write_showing(Picoseconds::ms(2000))?;
        self.encoder.into_inner().map_err(io::Error::other)
    }

    fn write_showing(&mut self, duration: Picoseconds) -> io::Result<()> {
        let panel = &self.showing.1;
        let canvas = panel.canvas();
        let [background, unlit, lit] = panel.colours();
        let palette = [background, unlit, lit, BEZEL_COLOUR].map(|RGBColor(r, g, b)| [r, g, b]);
        let index = |pixel: &[u8]| palette.iter().position(|colour| colour == pixel).unwrap_or(0) as u8;
        let pixels: Vec<u8> = canvas.rgb()?.chunks_exact(3).map(index).collect();
        let (width, height) = (canvas.size.0 as u16, canvas.size.1 as u16);
        let mut frame = gif::Frame::from_palette_pixels(width, height, pixels, palette.concat(), None);
        // Viewers slow down any delay under two hundredths of a second.
        frame.delay = (duration.0 / Picoseconds::ms(10).0).clamp(2, u16::MAX.into()) as u16;
        self.encoder.write_frame(&frame).map_err(io::Error::other)
    }
}
