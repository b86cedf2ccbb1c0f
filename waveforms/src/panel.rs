//! Pictures of the module.

use crate::canvas::{Canvas, ImageFormat, Point};
use crate::shades::Shades;
use comseg_model::{Glass, Module, Tint};
use plotters::style::RGBColor;
use std::io;

const HUNDREDTHS_OF_MM_PER_PIXEL: u32 = 5;
const BEZEL: i32 = 22;
const MARGIN: i32 = 30;
const GAMMA: f32 = 2.2;
/// Steps of darkness that a picture tells apart. With the glass and the bezel they fill a palette of 64.
pub(crate) const STEPS: u8 = 62;
const GLASS: u8 = STEPS;
const FRAME: u8 = STEPS + 1;

/// A module whose dots are each wholly lit or not.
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
        Picture::from(self.clone()).render(format)
    }
}

/// A module as it looks at one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// How dark its dots are.
    pub shades: Shades,
    /// Whether it is lit from behind.
    pub backlight: bool,
}

impl From<Panel> for Picture {
    fn from(Panel { glass, backlight }: Panel) -> Self {
        Self { shades: Shades::ideal(&glass), backlight }
    }
}

/// A module's picture in parts, for those who paint it themselves. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Face {
    /// The width and the height, with the bezel.
    pub size: (i32, i32),
    /// The width of the bezel.
    pub bezel: i32,
    /// The side of a dot.
    pub dot: i32,
    /// Each dot's upper left corner, with its number: by controller, then common, then segment.
    pub dots: Vec<((i32, i32), usize)>,
    /// With the backlight off and on: the colours from clear to dark, then those of the glass and of the bezel.
    pub palettes: [Vec<[u8; 3]>; 2],
}

impl Face {
    /// As [`Picture::render`] draws it.
    pub fn of(module: &'static Module) -> Self {
        let pictures = [false, true].map(|backlight| Picture::from(Panel { glass: Glass::new(module, []), backlight }));
        let layout = pictures[0].full_size();
        let blocks = pictures[0].blocks(layout);
        Self {
            size: blocks[0].size,
            bezel: layout.bezel,
            dot: layout.dot,
            dots: blocks.iter().filter_map(|block| Some((block.corner, block.dot?))).collect(),
            palettes: pictures.map(|picture| picture.palette().iter().map(|&RGBColor(r, g, b)| [r, g, b]).collect()),
        }
    }

    /// The place in a palette for a darkness from 0 to 1.
    pub fn shade(darkness: f32) -> u8 {
        (darkness * f32::from(STEPS - 1)).round() as u8
    }
}

/// A rectangle in one colour of the palette.
pub(crate) struct Block {
    pub(crate) corner: Point,
    pub(crate) size: Point,
    pub(crate) colour: u8,
    /// Which dot it is, if it is one.
    dot: Option<usize>,
}

/// Lengths in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) dot: i32,
    pub(crate) dot_gap: i32,
    pub(crate) cell_gap: i32,
    pub(crate) margin: i32,
    pub(crate) bezel: i32,
    /// Only so many columns, from the left.
    pub(crate) columns: u8,
}

impl Picture {
    /// The bytes of a picture file.
    pub fn render(&self, format: ImageFormat) -> io::Result<Vec<u8>> {
        let (blocks, palette) = (self.blocks(self.full_size()), self.palette());
        let mut canvas = Canvas::new(blocks[0].size.0, blocks[0].size.1, palette[usize::from(FRAME)]);
        blocks[1..].iter().for_each(|block| canvas.block(block.corner, block.size, palette[usize::from(block.colour)]));
        canvas.encode(format)
    }

    pub(crate) fn full_size(&self) -> Layout {
        let module = self.shades.module();
        let [dot, dot_gap, cell_gap] = [module.look.dot, module.look.dot_gap, module.look.cell_gap]
            .map(|length| (length / HUNDREDTHS_OF_MM_PER_PIXEL) as i32);
        Layout { dot, dot_gap, cell_gap, margin: MARGIN, bezel: BEZEL, columns: module.columns }
    }

    /// Each step of darkness, then the glass and the bezel. Darkness is a share of light, so the steps are even in light.
    pub(crate) fn palette(&self) -> Vec<RGBColor> {
        let module = self.shades.module();
        let (glass, clear, bright) = match (module.look.tint, self.backlight) {
            (Tint::Blue, true) => (RGBColor(30, 70, 225), [24, 58, 200], Some([228, 238, 255])),
            (Tint::Blue, false) => (RGBColor(14, 20, 62), [12, 17, 54], Some([44, 54, 98])),
            (_, true) => (RGBColor(164, 204, 46), [157, 197, 45], None),
            (_, false) => (RGBColor(100, 116, 66), [96, 112, 64], None),
        };
        let light = |colour: [u8; 3]| colour.map(|level| f32::from(level).powf(GAMMA));
        let clear = light(clear);
        let dark = bright.map_or(clear.map(|level| level / f32::from(module.optics.contrast_ratio)), light);
        let step = |step: u8| {
            let share = f32::from(step) / f32::from(STEPS - 1);
            let [r, g, b] =
                [0, 1, 2].map(|at| (clear[at] + (dark[at] - clear[at]) * share).powf(GAMMA.recip()).round() as u8);
            RGBColor(r, g, b)
        };
        (0..STEPS).map(step).chain([glass, RGBColor(28, 30, 32)]).collect()
    }

    /// The bezel, which is the whole picture; the glass; then the dots.
    pub(crate) fn blocks(&self, Layout { dot, dot_gap, cell_gap, margin, bezel, columns }: Layout) -> Vec<Block> {
        let module = self.shades.module();
        let (pitch, height, columns) = (dot + dot_gap, module.duty.cell_height(), columns.min(module.columns));
        let icons = if columns == module.columns { module.icons } else { 0 };
        let cell = (5 * pitch - dot_gap + cell_gap, i32::from(height) * pitch - dot_gap + cell_gap);
        let icon_row = if icons > 0 { dot + cell_gap } else { 0 };
        let text = (i32::from(columns) * cell.0 - cell_gap, i32::from(module.rows) * cell.1 - cell_gap);
        let window = (text.0 + 2 * margin, text.1 + icon_row + 2 * margin);
        let mut blocks = vec![
            Block { corner: (0, 0), size: (window.0 + 2 * bezel, window.1 + 2 * bezel), colour: FRAME, dot: None },
            Block { corner: (bezel, bezel), size: window, colour: GLASS, dot: None },
        ];
        let origin = bezel + margin;
        let mut add = |x: i32, y: i32, place: usize| {
            let colour = Face::shade(self.shades.at(place));
            blocks.push(Block { corner: (origin + x, origin + y), size: (dot, dot), colour, dot: Some(place) });
        };
        for icon in 0..icons {
            add((text.0 - dot) * i32::from(icon) / i32::from(icons - 1), 0, self.shades.icon_place(icon + 1));
        }
        for (row, column) in (0..module.rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let corner = (i32::from(column) * cell.0, icon_row + i32::from(row) * cell.1);
            for (y, x) in (0..height).flat_map(|y| (0..5).map(move |x| (y, x))) {
                add(
                    corner.0 + i32::from(x) * pitch,
                    corner.1 + i32::from(y) * pitch,
                    self.shades.place(row, column, y, x),
                );
            }
        }
        blocks
    }
}
