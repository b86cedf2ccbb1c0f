//! One measurement against one setting, with small panels along the axis.

use crate::canvas::{Canvas, GRID, INK, ImageFormat, LABEL, Point};
use crate::panel::{Layout, Picture};
use plotters::style::text_anchor::HPos;
use plotters::style::{RGBColor, WHITE};
use std::io;
use std::ops::RangeInclusive;

const LEFT: i32 = 110;
const RIGHT: i32 = 1230;
const TOP: i32 = 124;
const BOTTOM: i32 = 524;
const CURVES: [RGBColor; 2] = [RGBColor(0, 90, 181), RGBColor(196, 80, 0)];
const BAND: RGBColor = RGBColor(196, 216, 240);
const WINDOW: RGBColor = RGBColor(222, 241, 214);
const SMALL: Layout = Layout { dot: 4, dot_gap: 1, cell_gap: 4, margin: 6, bezel: 3, columns: 4 };
const MEDIUM: Layout = Layout { dot: 4, dot_gap: 1, cell_gap: 4, margin: 10, bezel: 6, columns: 8 };

/// A named range of one axis.
pub type Marked = (String, RangeInclusive<f64>);

/// A setting, and the lowest and highest measurement at it.
pub type Spread = (f64, RangeInclusive<f64>);

/// A chart. Whatever is left empty is not drawn.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chart {
    /// The heading.
    pub title: String,
    /// A line under it.
    pub caption: String,
    /// The setting, with its unit.
    pub x_label: String,
    /// The measurement, with its unit.
    pub y_label: String,
    /// Each one's name, and its points from left to right.
    pub curves: Vec<(String, Vec<(f64, f64)>)>,
    /// A name, and the spread of the measurement at each setting.
    pub band: Option<(String, Vec<Spread>)>,
    /// A range of the setting to mark.
    pub x_window: Option<Marked>,
    /// A range of the measurement to mark.
    pub y_window: Option<Marked>,
    /// The glass at some settings, each with a label.
    pub panels: Vec<(f64, String, Picture)>,
}

/// From values to pixels.
struct Axis {
    range: RangeInclusive<f64>,
    pixels: (i32, i32),
}

impl Axis {
    fn pixel(&self, value: f64) -> i32 {
        let share = ((value - self.range.start()) / (self.range.end() - self.range.start())).clamp(0.0, 1.0);
        self.pixels.0 + (share * f64::from(self.pixels.1 - self.pixels.0)).round() as i32
    }

    /// The multiples of 1, 2 or 5 times a power of ten that give about ten.
    fn ticks(&self) -> impl Iterator<Item = (i32, String)> {
        let rough = (self.range.end() - self.range.start()) / 12.0;
        let power = 10f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * power);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let counts = (self.range.start() / step - 1e-9).ceil() as i32..=(self.range.end() / step + 1e-9).floor() as i32;
        counts
            .map(move |count| (self.pixel(f64::from(count) * step), format!("{:.decimals$}", f64::from(count) * step)))
    }
}

impl Chart {
    /// The bytes of a picture file.
    pub fn render(&self, format: ImageFormat) -> io::Result<Vec<u8>> {
        let points = || self.curves.iter().flat_map(|(_, points)| points);
        let spreads = self.band.iter().flat_map(|(_, spreads)| spreads).map(|(_, spread)| *spread.end());
        let highest = points().map(|point| point.1).chain(spreads).fold(1.0, f64::max);
        let [first, last] =
            [f64::min, f64::max].map(|outer| points().map(|point| point.0).reduce(outer).unwrap_or(0.0));
        let x = Axis { range: first..=last.max(first + 1e-9), pixels: (LEFT, RIGHT) };
        let y = Axis { range: 0.0..=highest * 1.04, pixels: (BOTTOM, TOP) };

        let panel_height = self.panels.first().map_or(0, |(.., picture)| picture.blocks(SMALL)[0].size.1 + 50);
        let mut canvas = self.titled(RIGHT + 90, BOTTOM + 76 + panel_height);
        self.draw_areas(&mut canvas, &x, &y);
        for (pixel, label) in x.ticks() {
            canvas.path([(pixel, TOP), (pixel, BOTTOM + 5)], GRID);
            canvas.text(&label, (pixel, BOTTOM + 20), 18, HPos::Center, LABEL);
        }
        for (pixel, label) in y.ticks() {
            canvas.path([(LEFT - 5, pixel), (RIGHT, pixel)], GRID);
            canvas.text(&label, (LEFT - 12, pixel), 18, HPos::Right, LABEL);
        }
        canvas.text(&self.x_label, ((LEFT + RIGHT) / 2, BOTTOM + 50), 20, HPos::Center, INK);
        canvas.text(&self.y_label, (20, TOP - 24), 20, HPos::Left, INK);
        for ((_, points), colour) in self.curves.iter().zip(CURVES) {
            let pixels: Vec<Point> = points.iter().map(|point| (x.pixel(point.0), y.pixel(point.1))).collect();
            pixels.iter().for_each(|pixel| canvas.block((pixel.0 - 2, pixel.1 - 2), (5, 5), colour));
            canvas.path(pixels, colour);
        }
        self.draw_key(&mut canvas);
        for (setting, label, picture) in &self.panels {
            draw_panel(&mut canvas, (x.pixel(*setting), BOTTOM + 76), label, picture, SMALL);
        }
        canvas.encode(format)
    }

    /// Only the panels, side by side and larger.
    pub fn render_panels(&self, format: ImageFormat) -> io::Result<Vec<u8>> {
        let (width, height) = self.panels.first().map_or((0, 0), |(.., picture)| picture.blocks(MEDIUM)[0].size);
        let mut canvas = self.titled((self.panels.len() as i32 * (width + 14) + 26).max(RIGHT), height + 136);
        for (position, (_, label, picture)) in (0..).zip(&self.panels) {
            draw_panel(&mut canvas, (20 + position * (width + 14) + width / 2, 86), label, picture, MEDIUM);
        }
        canvas.encode(format)
    }

    fn titled(&self, width: i32, height: i32) -> Canvas {
        let mut canvas = Canvas::new(width, height, WHITE);
        canvas.text(&self.title, (20, 26), 28, HPos::Left, INK);
        canvas.text(&self.caption, (20, 56), 19, HPos::Left, LABEL);
        canvas
    }

    fn draw_areas(&self, canvas: &mut Canvas, x: &Axis, y: &Axis) {
        if let Some((_, window)) = &self.x_window {
            let (left, right) = (x.pixel(*window.start()), x.pixel(*window.end()));
            canvas.block((left, TOP), (right - left, BOTTOM - TOP), WINDOW);
        }
        if let Some((_, window)) = &self.y_window {
            let (top, bottom) = (y.pixel(*window.end()), y.pixel(*window.start()));
            canvas.block((LEFT, top), (RIGHT - LEFT, bottom - top), WINDOW);
        }
        if let Some((_, spreads)) = &self.band {
            let upper = spreads.iter().map(|(setting, spread)| (x.pixel(*setting), y.pixel(*spread.end())));
            let lower = spreads.iter().rev().map(|(setting, spread)| (x.pixel(*setting), y.pixel(*spread.start())));
            canvas.area(upper.chain(lower).collect(), BAND);
        }
    }

    /// In one row above the chart, from the right.
    fn draw_key(&self, canvas: &mut Canvas) {
        let curves = self.curves.iter().zip(CURVES).map(|((name, _), colour)| (name, colour));
        let windows = self.x_window.iter().chain(&self.y_window).map(|(name, _)| (name, WINDOW));
        let entries: Vec<_> = curves.chain(self.band.iter().map(|(name, _)| (name, BAND))).chain(windows).collect();
        let mut right = RIGHT;
        for (name, colour) in entries.into_iter().rev() {
            right -= Canvas::text_width(name, 18);
            canvas.text(name, (right, TOP - 24), 18, HPos::Left, INK);
            canvas.block((right - 24, TOP - 32), (16, 16), colour);
            right -= 52;
        }
    }
}

/// `top` is the middle of its upper edge.
fn draw_panel(canvas: &mut Canvas, top: Point, label: &str, picture: &Picture, layout: Layout) {
    let (blocks, palette) = (picture.blocks(layout), picture.palette());
    let (width, height) = blocks[0].size;
    for block in &blocks {
        canvas.block(
            (top.0 - width / 2 + block.corner.0, top.1 + block.corner.1),
            block.size,
            palette[usize::from(block.colour)],
        );
    }
    canvas.text(label, (top.0, top.1 + height + 18), 18, HPos::Center, LABEL);
}
