//! Cells that are placed on the pixels: cell arrays and patterns.

mod affine_filter;
mod box_filter;
mod lookup;
mod nearest;
mod overlap_filter;
mod sampler;

pub(super) use nearest::NearestSampler;
pub(crate) use sampler::ImageSampler;

use crate::geometry::{Point, SAMPLE_BIAS, Transform};
use crate::model::{AlphaScale, Cells, Color, ImageFilter, Palette, Style};

/// Settles a centre that is exactly on a border as fills do, whatever the rounding.
const NUDGE: f64 = 1e-9;

/// How a pixel's colour follows from the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sampling {
    /// The cell under the pixel's centre.
    Nearest,
    /// The mean of the cells over the pixel's area.
    Area,
    /// Interpolated at the pixel's centre.
    Bilinear,
    /// `Bilinear` where cells are larger than pixels, and otherwise `Area`.
    BilinearOrArea,
    /// The mean of the interpolated colours over the pixel's area.
    BilinearMean,
}

#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) cells: Cells,
    pub(crate) palette: Palette,
    /// Its factor has been taken out of those.
    pub(crate) alpha_scale: AlphaScale,
    /// From pixels to the cells' own grid, where each is a unit square.
    pub(crate) to_cells: Transform,
    pub(crate) repeats: bool,
    pub(crate) sampling: Sampling,
    pub(crate) highlighted: bool,
}

impl Image {
    /// The image of `cells`, which `placement` and then `to_pixels` put on the pixels. There is none if
    /// those flatten them to a line.
    pub(crate) fn new(
        style: &Style<'_>,
        cells: &Cells,
        (placement, to_pixels): (&Transform, &Transform),
        repeats: bool,
    ) -> Option<Self> {
        // The bias is for rounding vertices. Cells are averaged exactly, so it would only blur them.
        let bias = if style.supersampled { SAMPLE_BIAS } else { 0.0 };
        let to_pixels = to_pixels.then(&Transform::translate(-bias, -bias));
        let (alpha_scale, cells, palette) = cells.without_alpha_factor(style.palette);
        Some(Self {
            cells,
            palette,
            alpha_scale,
            to_cells: placement.then(&to_pixels).inverse()?,
            repeats,
            sampling: match style.image_filter {
                ImageFilter::Nearest if style.is_antialiased() => Sampling::Area,
                ImageFilter::Nearest => Sampling::Nearest,
                ImageFilter::Bilinear if style.supersampled => Sampling::BilinearMean,
                ImageFilter::Bilinear if style.is_antialiased() => Sampling::BilinearOrArea,
                ImageFilter::Bilinear => Sampling::Bilinear,
            },
            highlighted: style.highlighted,
        })
    }

    /// Whether every cell is opaque.
    pub(crate) fn is_opaque(&self) -> bool {
        let is_opaque = |&index: &u16| self.palette.get(index).is_opaque();
        self.cells.used_indices().map_or(self.cells.is_opaque(), |used| used.iter().all(is_opaque))
    }

    /// The colour of the cell that holds the centre of pixel (x, y).
    #[inline(always)]
    fn nearest(&self, x: i32, y: i32) -> Color {
        let [column, row] = self.cell_at(x, y);
        self.cells.color_at(column, row, &self.palette)
    }

    /// The column and the row of that cell.
    #[inline(always)]
    fn cell_at(&self, x: i32, y: i32) -> [u32; 2] {
        self.cell_of(Point::from((x, y)) + Point::new(0.5, 0.5))
    }

    /// The colour that shows at a position, given in pixels.
    pub(crate) fn color_at(&self, position: Point) -> Color {
        let [column, row] = self.cell_of(position);
        let color = self.cells.color_at(column, row, &self.palette);
        if self.highlighted { color.highlighted() } else { color }
    }

    /// Whether all that lies between some positions is in one cell.
    pub(crate) fn is_one_cell(&self, positions: &[Point]) -> bool {
        let cell = |&position: &Point| {
            let at = self.to_cells.apply(position) + Point::new(NUDGE, NUDGE);
            [at.x.floor(), at.y.floor()]
        };
        let first = cell(&positions[0]);
        positions[1..].iter().all(|it| cell(it) == first)
    }

    #[inline(always)]
    fn cell_of(&self, position: Point) -> [u32; 2] {
        let at = self.to_cells.apply(position) + Point::new(NUDGE, NUDGE);
        [(at.x, self.cells.width()), (at.y, self.cells.height())].map(
            #[inline(always)]
            |(position, count)| {
                let side = f64::from(count);
                let position = if self.repeats {
                    position - (position / side).floor() * side
                } else {
                    position
                };
                (position as u32).min(count - 1)
            },
        )
    }

    /// The index of the cell that stands at `index` among `count`: by wrapping, or else the nearest.
    #[inline(always)]
    fn wrapped(&self, index: i64, count: u32) -> u32 {
        match u32::try_from(index) {
            Ok(index) if index < count => index,
            _ if self.repeats => index.rem_euclid(count.into()) as u32,
            _ => index.clamp(0, i64::from(count) - 1) as u32,
        }
    }

    /// The colour at a column and a row, which may be outside the cells, as `0xAARRGGBB`.
    #[inline(always)]
    fn bits_at(&self, column: i64, row: i64) -> u32 {
        let (column, row) =
            (self.wrapped(column, self.cells.width()), self.wrapped(row, self.cells.height()));
        self.cells.color_at(column, row, &self.palette).to_bits()
    }
}
