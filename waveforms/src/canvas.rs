//! A list of shapes, and its rendering as SVG or PNG.

use plotters::backend::{BitMapBackend, DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontStyle, IntoFont, RGBColor, TextStyle, WHITE, register_font};
use std::io;
use std::sync::Once;

/// A kind of picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Vector.
    Svg,
    /// Raster.
    Png,
}

pub(crate) type Point = (i32, i32);

pub(crate) const INK: RGBColor = RGBColor(30, 32, 36);
pub(crate) const LABEL: RGBColor = RGBColor(84, 88, 96);
pub(crate) const GRID: RGBColor = RGBColor(216, 219, 224);
const FONT: &str = "sans-serif";
/// How much larger text is measured and drawn.
const SCALE: u32 = 4;

enum Shape {
    Block(Point, Point),
    Path(Vec<Point>),
    Area(Vec<Point>),
    Text(String, Point, u32, HPos),
}

pub(crate) struct Canvas {
    size: (u32, u32),
    shapes: Vec<(Shape, RGBColor)>,
}

impl Canvas {
    pub(crate) fn new(width: i32, height: i32, background: RGBColor) -> Self {
        let mut canvas = Self { size: (width.unsigned_abs(), height.unsigned_abs()), shapes: Vec::new() };
        canvas.block((0, 0), (width, height), background);
        canvas
    }

    pub(crate) fn block(&mut self, corner: Point, size: Point, colour: RGBColor) {
        self.shapes.push((Shape::Block(corner, (corner.0 + size.0, corner.1 + size.1)), colour));
    }

    pub(crate) fn path(&mut self, points: impl Into<Vec<Point>>, colour: RGBColor) {
        self.shapes.push((Shape::Path(points.into()), colour));
    }

    pub(crate) fn area(&mut self, outline: Vec<Point>, colour: RGBColor) {
        self.shapes.push((Shape::Area(outline), colour));
    }

    pub(crate) fn text_width(text: &str, size: u32) -> i32 {
        style(size * SCALE, HPos::Left, &WHITE).font.box_size(text).map_or(0, |(width, _)| (width / SCALE) as i32)
    }

    /// `at` is level with the middle of the text. Control characters are not legal in XML.
    pub(crate) fn text(&mut self, text: &str, at: Point, size: u32, anchor: HPos, colour: RGBColor) {
        let text = text.replace(|c: char| c.is_control() || c >= '\u{FFFE}', " ");
        self.shapes.push((Shape::Text(text, at, size, anchor), colour));
    }

    /// Blocks and paths; and text, unless the caller will add that.
    fn draw(&self, mut backend: impl DrawingBackend, with_text: bool) -> io::Result<()> {
        let drawn = self.shapes.iter().try_for_each(|(shape, colour)| match shape {
            Shape::Block(from, to) => backend.draw_rect(*from, *to, colour, true),
            Shape::Path(points) => backend.draw_path(points.iter().copied(), &colour.stroke_width(1)),
            Shape::Area(outline) => backend.fill_polygon(outline.iter().copied(), colour),
            Shape::Text(text, at, size, anchor) if with_text => {
                backend.draw_text(text, &style(*size, *anchor, colour), *at)
            }
            Shape::Text(..) => Ok(()),
        });
        drawn.and_then(|()| backend.present()).map_err(failed)
    }

    fn rgb(&self) -> io::Result<Vec<u8>> {
        let mut pixels = vec![0; self.size.0 as usize * self.size.1 as usize * 3];
        self.draw(BitMapBackend::with_buffer(&mut pixels, self.size), false)?;
        for (shape, colour) in &self.shapes {
            if let Shape::Text(text, at, size, anchor) = shape {
                letter(&mut BitMapBackend::with_buffer(&mut pixels, self.size), text, *at, *size, *anchor, *colour)?;
            }
        }
        Ok(pixels)
    }

    pub(crate) fn encode(&self, format: ImageFormat) -> io::Result<Vec<u8>> {
        if format == ImageFormat::Svg {
            let mut svg = String::new();
            self.draw(SVGBackend::with_string(&mut svg, self.size), true)?;
            return Ok(svg.into_bytes());
        }
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.size.0, self.size.1);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.rgb()?)?;
        writer.finish()?;
        Ok(png)
    }
}

fn failed(error: impl ToString) -> io::Error {
    io::Error::other(error.to_string())
}

fn style(size: u32, anchor: HPos, colour: &RGBColor) -> TextStyle<'static> {
    static REGISTER: Once = Once::new();
    // A font that fails to register shows up as an error from `draw_text`.
    REGISTER.call_once(|| drop(register_font(FONT, FontStyle::Normal, ttf_noto_sans::REGULAR)));
    (FONT, size).into_font().color(colour).pos(Pos::new(anchor, VPos::Center))
}

/// plotters puts each letter on a whole pixel, which spaces them unevenly. So the text is drawn
/// larger on a strip of its own, and averaged down.
fn letter(
    backend: &mut BitMapBackend<'_>,
    text: &str,
    at: Point,
    size: u32,
    anchor: HPos,
    colour: RGBColor,
) -> io::Result<()> {
    let style = style(size * SCALE, HPos::Left, &WHITE);
    let (width, height) = (style.font.box_size(text).map_err(failed)?.0 / SCALE + 2, 2 * size);
    let mut strip = vec![0; (width * height * SCALE * SCALE * 3) as usize];
    BitMapBackend::with_buffer(&mut strip, (width * SCALE, height * SCALE))
        .draw_text(text, &style, (0, (size * SCALE) as i32))
        .map_err(failed)?;
    let left = match anchor {
        HPos::Left => at.0,
        HPos::Center => at.0 - width as i32 / 2,
        HPos::Right => at.0 - width as i32,
    };
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let fine =
            |n: u32| f64::from(strip[(((y * SCALE + n / SCALE) * width * SCALE + x * SCALE + n % SCALE) * 3) as usize]);
        let cover = (0..SCALE * SCALE).map(fine).sum::<f64>() / f64::from(255 * SCALE * SCALE);
        backend
            .draw_pixel((left + x as i32, at.1 + y as i32 - size as i32), colour.mix(cover).to_backend_color())
            .map_err(failed)?;
    }
    Ok(())
}
