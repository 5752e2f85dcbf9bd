//! Fills whose colour changes from pixel to pixel: hatches, patterns and cell arrays.
//!
//! A pixel's colour is worked out from its position alone, never by stepping.

use fearless_simd::{Simd, SimdBase, i32x8};

use super::blend::{BlendOp, Xor};
use crate::grid::Grid;
use crate::scan::{CoverageSink, SpanSink};
use crate::{Blend, Bounds, Cells, Color, Hatch, Palette, Point, Transform};

/// Settles a centre that is exactly on a border as fills do, whatever the rounding.
const NUDGE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(crate) enum Texture {
    Hatch(Stripes, Option<Stripes>),
    Image(Image),
}

impl Texture {
    /// The colour at pixel (x, y), for a primitive in `color`.
    #[inline]
    fn sample(&self, x: i32, y: i32, color: Color) -> Color {
        let center = Point::from((x, y)) + Point::new(0.5, 0.5);
        match self {
            Self::Hatch(first, second) => {
                let first = first.coverage(center);
                let second = second.as_ref().map_or(0.0, |stripes| stripes.coverage(center));
                color.faded(((first + second - first * second) * 255.0 + 0.5) as u32)
            }
            Self::Image(image) => image.sample(center),
        }
    }
}

/// One family of a hatch's lines, in pixels.
#[derive(Clone, Debug)]
pub(crate) struct Stripes {
    normal: Point,
    /// Along the normal, where one of the lines begins.
    offset: f64,
    spacing: f64,
    width: f64,
    antialias: bool,
}

impl Stripes {
    /// The lines of `hatch`, turned further by `turn` degrees, in a picture scaled by `zoom`.
    pub(crate) fn new(hatch: &Hatch, turn: f64, origin: Point, zoom: f64, antialias: bool) -> Self {
        let normal = Transform::rotate(hatch.angle() + turn).apply(Point::new(0.0, 1.0));
        // An aliased hairline has one pixel for each step along its major axis.
        let hairline = if antialias { 1.0 } else { normal.x.abs().max(normal.y.abs()) };
        let width = if hatch.width() > 0.0 { hatch.width() * zoom } else { hairline };
        let offset = (origin + Point::new(0.5, 0.5)).dot(normal) - width / 2.0;
        Self { normal, offset, spacing: hatch.spacing() * zoom, width, antialias }
    }

    #[inline]
    fn coverage(&self, center: Point) -> f64 {
        let Self { spacing, width, .. } = *self;
        if width >= spacing {
            return 1.0;
        }
        let across = center.dot(self.normal) - self.offset;
        let ink_up_to = |position: f64| {
            let lines = (position / spacing).floor();
            lines * width + (position - lines * spacing).max(0.0).min(width)
        };
        if self.antialias {
            (ink_up_to(across + 0.5) - ink_up_to(across - 0.5)).clamp(0.0, 1.0)
        } else {
            let across = across + NUDGE;
            f64::from(across - (across / spacing).floor() * spacing < width)
        }
    }
}

/// Cells, placed on the pixels.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) cells: Cells,
    pub(crate) palette: Palette,
    /// From pixels to the cells' own grid, where each is a unit square.
    pub(crate) to_cells: Transform,
    pub(crate) repeats: bool,
    pub(crate) antialias: bool,
    pub(crate) highlighted: bool,
}

impl Image {
    /// Samples on each side of an anti-aliased pixel that several cells share.
    const SAMPLES: u32 = 4;

    #[inline]
    fn sample(&self, center: Point) -> Color {
        let middle = self.to_cells.apply(center) + Point::new(NUDGE, NUDGE);
        let color = if self.antialias { self.average(middle) } else { self.color_at(middle) };
        if self.highlighted { color.highlighted() } else { color }
    }

    #[inline]
    fn average(&self, middle: Point) -> Color {
        let step = 1.0 / f64::from(Self::SAMPLES);
        let [a, b, c, d, ..] = self.to_cells.coefficients();
        let reach = Point::new(a.abs() + c.abs(), b.abs() + d.abs()) * (0.5 - step / 2.0);
        let (low, high) = (middle - reach, middle + reach);
        if low.x.floor() == high.x.floor() && low.y.floor() == high.y.floor() {
            return self.color_at(middle);
        }
        let offset = |index: u32| (f64::from(index) + 0.5) * step - 0.5;
        let mut sums = [0; 4];
        for index in 0..Self::SAMPLES * Self::SAMPLES {
            let within = Point::new(offset(index % Self::SAMPLES), offset(index / Self::SAMPLES));
            let color = self.color_at(middle + self.to_cells.apply_to_offset(within));
            for (sum, channel) in sums.iter_mut().zip(color.to_pixel().to_be_bytes()) {
                *sum += u32::from(channel);
            }
        }
        let count = Self::SAMPLES * Self::SAMPLES;
        Color::from_pixel(u32::from_be_bytes(sums.map(|sum| ((sum + count / 2) / count) as u8)))
    }

    #[inline]
    fn color_at(&self, at: Point) -> Color {
        let index = |position: f64, count: u32| {
            let side = f64::from(count);
            let position =
                if self.repeats { position - (position / side).floor() * side } else { position };
            (position as u32).min(count - 1)
        };
        let (column, row) = (index(at.x, self.cells.width()), index(at.y, self.cells.height()));
        self.cells.color_at(column, row, &self.palette)
    }
}

/// The sink that paints a texture on a band.
pub(crate) struct TexturePainter<'a> {
    pub(crate) pixels: &'a mut [u32],
    pub(crate) grid: Grid,
    pub(crate) clip: Bounds,
    pub(crate) texture: &'a Texture,
    pub(crate) color: Color,
    pub(crate) blend: Blend,
}

impl TexturePainter<'_> {
    #[inline]
    fn paint(&mut self, x: i32, y: i32, coverage: u32) {
        let color = self.texture.sample(x, y, self.color).faded(coverage);
        let pixel = &mut self.pixels[self.grid.address(x, y)];
        match self.blend {
            Blend::Over => *pixel = color.over(*pixel),
            Blend::Xor if color.alpha() > 0 => *pixel = Xor(color).pixel(*pixel),
            Blend::Xor => {}
        }
    }

    #[inline(always)]
    fn paint_span(&mut self, y: i32, left: i32, right: i32, coverage: u32) {
        for x in left..right {
            self.paint(x, y, coverage);
        }
    }
}

impl SpanSink for TexturePainter<'_> {
    fn clip(&self) -> Bounds {
        self.clip
    }

    fn grid(&self) -> Grid {
        self.grid
    }

    fn plot(&mut self, address: usize) {
        let (x, y) = self.grid.position(address);
        self.paint(x, y, 255);
    }

    #[inline(always)]
    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.paint_span(y, left, right, 255);
    }
}

impl<S: Simd> CoverageSink<S> for TexturePainter<'_> {
    fn full(&self) -> i32 {
        255
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32) {
        self.paint_span(y, left, right, alpha as u32);
    }

    #[inline(always)]
    fn blend(&mut self, address: usize, alpha: i32x8<S>) {
        let (left, y) = self.grid.position(address);
        for (x, alpha) in (left..).zip(alpha.to_array()).filter(|&(_, alpha)| alpha != 0) {
            self.paint(x, y, alpha as u32);
        }
    }
}
