//! The colour of each pixel of an image that is rotated or sheared.
//!
//! Where a pixel is no larger than a cell, it is a blend of the four cells whose centres are round its
//! own. For the area mean, the share on either side of a border is exact. The share that is past both
//! borders is approximate: it is the product of the two where the borders are at right angles, and nears
//! the most or the least that it can be as they turn parallel.
//!
//! Cells that are smaller than a pixel in every direction are weighted by the [`OverlapFilter`]. If there are too
//! many for that, or they are long and thin, the pixel is sampled on a golden-ratio lattice, with several samples in
//! each cell that it meets, up to a limit.

use std::f64::consts::FRAC_PI_2;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::lookup::{Walk, cells_at, fixed_point, four_cells, wrapped_cells};
use super::overlap_filter::OverlapFilter;
use super::{Image, Sampling};
use crate::geometry::Point;
use crate::pixel::{StripProfile, WIDE, interpolate, outlined, premultiplied};

const SAMPLES_PER_CELL: f64 = 6.0;
/// The fewest vectors of samples, and the most for a pattern and for an image.
const MIN_VECTORS: f64 = 3.0;
const MAX_PATTERN_VECTORS: f64 = 4.0;
const MAX_VECTORS: f64 = 32.0;
/// The furthest that a sample is taken from its pixel's centre, in cells.
const MAX_OFFSET: f64 = 1e6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Method {
    #[default]
    FourCells,
    Overlap,
    Samples,
}

#[derive(Debug, Default)]
pub(super) struct AffineFilter {
    method: Method,
    walk: Walk,
    overlap: OverlapFilter,
    /// Each sample's offset from the pixel's centre, in columns and in rows of cells.
    offsets: Vec<[[f32; WIDE]; 2]>,
    /// At least the most columns, and the most rows, from the cell at a pixel's centre to a sample's.
    reach: [i64; 2],
    /// How far the borders of columns and rows are from a right angle, from -1 to 1.
    skew: f32,
}

impl AffineFilter {
    pub(super) fn prepare(&mut self, image: &Image) {
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        let [a, b, c, d, ..] = image.to_cells.coefficients();
        let (columns, rows) = (a.abs() + c.abs(), b.abs() + d.abs());
        self.walk = Walk::new(image);
        let is_enlarged = match image.sampling {
            Sampling::Nearest | Sampling::Area => columns.max(rows) <= 1.0,
            Sampling::Bilinear => true,
            Sampling::BilinearOrArea => (a * a + c * c).max(b * b + d * d) <= 1.0 + 1e-9,
            Sampling::BilinearMean => columns.max(rows) <= 6.0,
        };
        if is_enlarged {
            self.skew = (libm::atan2(a * b + c * d, (a * d - b * c).abs()) / FRAC_PI_2) as f32;
            self.method = Method::FourCells;
            return;
        }
        let most = if image.repeats { MAX_PATTERN_VECTORS } else { MAX_VECTORS };
        if self.overlap.prepare(image, most) {
            self.method = Method::Overlap;
            return;
        }
        self.method = Method::Samples;
        let cells = (a * d - b * c).abs() + columns + rows;
        let vectors = most.min(SAMPLES_PER_CELL * cells / WIDE as f64).max(MIN_VECTORS) as usize;
        let offset = |index: usize| {
            let position = index as f64 + 0.5;
            let within = Point::new(
                position / (vectors * WIDE) as f64 - 0.5,
                (position * GOLDEN_RATIO).fract() - 0.5,
            );
            let Point { x, y } = image.to_cells.apply_to_offset(within);
            [x, y].map(|it| it.clamp(-MAX_OFFSET, MAX_OFFSET) as f32)
        };
        let vector = |number: usize| {
            [0, 1].map(|axis| std::array::from_fn(|lane| offset(number * WIDE + lane)[axis]))
        };
        self.offsets.clear();
        self.offsets.extend((0..vectors).map(vector));
        self.reach = [columns, rows].map(|it| (it / 2.0).min(MAX_OFFSET) as i64 + 2);
    }

    /// Puts the premultiplied pixels from (x, y) in `out`, which has room for whole vectors.
    #[inline(always)]
    pub(super) fn span<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        (x, y): (i32, i32),
        len: usize,
        out: &mut [u32],
    ) {
        let vectors = &mut out.as_chunks_mut().0[..len.div_ceil(WIDE)];
        match self.method {
            Method::FourCells => outlined!(simd, self.enlarged(simd, image, (x, y), vectors)),
            Method::Overlap => {
                outlined!(simd, self.overlap.span(simd, image, &self.walk, (x, y), vectors))
            }
            Method::Samples => {
                outlined!(simd, self.sampled_span(simd, image, (x, y), &mut out[..len]))
            }
        }
    }

    #[inline(always)]
    fn sampled_span<S: Simd>(&self, simd: S, image: &Image, (x, y): (i32, i32), out: &mut [u32]) {
        for (x, out) in (x..).zip(out) {
            // The cell that holds the pixel's centre, and the centre's place in it.
            let at = image.to_cells.apply(Point::from((x, y)) + Point::new(0.5, 0.5));
            let place = {
                #[inline(always)]
                |it: f64| {
                    let it = if it.abs() < 1e15 { it } else { 0.0 };
                    (it.floor() as i64, (it - it.floor()) as f32)
                }
            };
            *out = self.sampled(simd, image, [place(at.x), place(at.y)]);
        }
    }

    #[inline(always)]
    fn enlarged<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        (x, y): (i32, i32),
        out: &mut [[u32; WIDE]],
    ) {
        let [a, b, c, d, ..] = image.to_cells.coefficients();
        let borders = (image.sampling == Sampling::Area)
            .then(|| [Point::new(a, c), Point::new(b, d)].map(Border::new));
        // The mean of interpolated colours is taken over four by four points.
        let side: u32 = if image.sampling == Sampling::BilinearMean { 4 } else { 1 };
        let mut origins = [[0; 2]; 16];
        for (number, origin) in (0..side * side).zip(&mut origins) {
            let within = (Point::from((number % side, number / side)) + Point::new(0.5, 0.5))
                * (1.0 / f64::from(side));
            let at = image.to_cells.apply(within) - Point::new(0.5, 0.5);
            *origin = [at.x, at.y].map(fixed_point);
        }
        for (x, out) in (x..).step_by(WIDE).zip(out) {
            let mut sums = [u32x16::splat(simd, 0); 2];
            for &origin in &origins[..(side * side) as usize] {
                let [(columns, across), (rows, down)] = self.walk.at(simd, origin, (x, y));
                let [top_left, top_right, bottom_left, bottom_right] =
                    four_cells(image, columns, rows);
                let [top, bottom, down] = match &borders {
                    Some(borders) => self
                        .area_weights(borders[0].share_past(across), borders[1].share_past(down)),
                    None => {
                        [(across + 0x8000) >> 16, (across + 0x8000) >> 16, (down + 0x8000) >> 16]
                    }
                };
                let colors = interpolate(
                    interpolate(top_left, top_right, top),
                    interpolate(bottom_left, bottom_right, bottom),
                    down,
                );
                sums = [sums[0] + (colors & 0x00ff_00ff), sums[1] + (colors >> 8 & 0x00ff_00ff)];
            }
            let (half, shift) = (side * side / 2 * 0x0001_0001, (side * side).ilog2());
            *out = ((sums[0] + half) >> shift & 0x00ff_00ff
                | ((sums[1] + half) >> shift & 0x00ff_00ff) << 8)
                .to_array();
        }
    }

    /// The weights, of 256, of the right cell in the upper row and in the lower, and of the lower row.
    #[inline(always)]
    fn area_weights<S: Simd>(&self, right: f32x16<S>, lower: f32x16<S>) -> [u32x16<S>; 3] {
        let if_parallel =
            if self.skew > 0.0 { right.min(lower) } else { (right + lower - 1.0).max(0.0) };
        let both = right * lower + (if_parallel - right * lower) * self.skew.abs();
        let weight = {
            #[inline(always)]
            |share: f32x16<S>| {
                (share.max(0.0).min(1.0) * 256.0 + 0.5).to_int::<i32x16<S>>().cast_unsigned()
            }
        };
        [
            weight((right - both) / (1.0 - lower).max(1e-6)),
            weight(both / lower.max(1e-6)),
            weight(lower),
        ]
    }

    #[inline(always)]
    fn sampled<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        [(column, across), (row, down)]: [(i64, f32); 2],
    ) -> u32 {
        let (width, height) = (image.cells.width(), image.cells.height());
        let is_inside = (self.reach[0]..i64::from(width) - self.reach[0]).contains(&column)
            && (self.reach[1]..i64::from(height) - self.reach[1]).contains(&row);
        let mut sums = [u32x16::splat(simd, 0); 2];
        for &[columns, rows] in &self.offsets {
            let columns: i32x16<S> = (f32x16::simd_from(simd, columns) + across).floor().to_int();
            let rows: i32x16<S> = (f32x16::simd_from(simd, rows) + down).floor().to_int();
            let mut colors = if is_inside {
                let rows = (rows + row as i32).cast_unsigned();
                cells_at(image, rows * width + (columns + column as i32).cast_unsigned())
            } else {
                wrapped_cells(image, [column, row], columns.to_array(), rows.to_array())
                    .simd_into(simd)
            };
            if !image.cells.is_opaque() {
                colors = premultiplied(colors);
            }
            sums = [sums[0] + (colors & 0x00ff_00ff), sums[1] + (colors >> 8 & 0x00ff_00ff)];
        }
        let count = (self.offsets.len() * WIDE) as u32;
        let mut pixel = 0;
        for (shift, sums) in
            [(0, sums[0] & 0xffff), (8, sums[1] & 0xffff), (16, sums[0] >> 16), (24, sums[1] >> 16)]
        {
            pixel |= ((sums.reduce_sum() + count / 2) / count) << shift;
        }
        pixel
    }
}

/// The borders between columns of cells, or between rows.
struct Border {
    /// In pixels.
    spacing: f32,
    /// What is past a border is taken as a strip that is wider than the pixel.
    profile: StripProfile,
}

impl Border {
    /// `gradient` is the change in the number of the column, or the row, along x and y.
    fn new(gradient: Point) -> Self {
        let spacing = 1.0 / gradient.length().max(1e-12);
        let normal = [gradient.x, gradient.y].map(|it| (it * spacing) as f32);
        Self { spacing: spacing as f32, profile: StripProfile::new(normal, 1.0) }
    }

    /// The share of a pixel that is in the next cell, given its 24-bit `fraction` of the way from one
    /// centre to the next.
    #[inline(always)]
    fn share_past<S: Simd>(&self, fraction: u32x16<S>) -> f32x16<S> {
        let past = (fraction.cast_signed() - (1 << 23)).to_float::<f32x16<S>>()
            * (self.spacing / (1 << 24) as f32);
        let smaller = self.profile.coverage(past.abs() + 1.0).max(0.0);
        past.simd_lt(0.0).select(smaller, 1.0 - smaller)
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn samples_inside_an_image_equal_those_that_are_wrapped(
        colors in proptest::collection::vec(proptest::prelude::any::<[u8; 4]>(), 40 * 30),
        [a, b, c, d] in [1.1..6.0, -0.1..0.1, -4.0..4.0, 0.2..0.5],
        kind in 0..3,
        repeats: bool,
    ) {
        use crate::{Cells, Color, Palette, SimdLevel, Transform};
        let color = |&[r, g, b, a]: &[u8; 4]| Color::rgba(r, g, b, if kind == 0 { 255 } else { a });
        let cells = match kind {
            2 => Cells::from_indices(40, colors.iter().map(|it| u16::from(it[0] % 9)).collect::<Vec<_>>()),
            _ => Cells::from_colors(40, colors.iter().map(color).collect::<Vec<_>>()),
        };
        let image = Image {
            cells: cells.unwrap(),
            palette: Palette::default(),
            alpha_scale: crate::model::AlphaScale::of([Color::BLACK].into_iter()),
            to_cells: Transform::new([a, b, c, d, 20.0, 15.0]),
            repeats,
            sampling: Sampling::Area,
            highlighted: false,
        };
        let mut filter = AffineFilter::default();
        filter.prepare(&image);
        proptest::prop_assume!(filter.method == Method::Samples);
        let mut always_wrapped = AffineFilter::default();
        always_wrapped.prepare(&image);
        always_wrapped.reach = [100; 2];
        for y in -16..16 {
            let [fast, plain] = [&filter, &always_wrapped].map(|filter| {
                let mut row = [0; 48];
                crate::pixel::at_level!(SimdLevel::best(), simd => filter.span(simd, &image, (-24, y), 48, &mut row));
                row
            });
            assert_eq!(fast, plain);
        }
    }
}
