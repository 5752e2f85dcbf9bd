//! The colour of each pixel of an image that is rotated or sheared.
//!
//! Where a pixel is no larger than a cell, it is a blend of the four cells whose centres are round its
//! own. For the area mean, the share on either side of a border is exact. The share that is past both
//! borders is approximate: it is the product of the two where the borders are at right angles, and nears
//! the most or the least that it can be as they turn parallel. Positions are in fixed point, with 32 bits
//! on each side of the point, so they are exact linear functions of the pixel.
//!
//! Otherwise the pixel is sampled on a golden-ratio lattice, with several samples in each cell that it
//! meets, up to a limit.

use std::f64::consts::FRAC_PI_2;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16, u64x8};

use super::{Image, Sampling};
use crate::geometry::Point;
use crate::model::Color;
use crate::pixel::{StripProfile, WIDE, interpolate, premultiplied};

const SAMPLES_PER_CELL: f64 = 6.0;
/// The fewest vectors of samples, and the most for a pattern and for an image.
const MIN_VECTORS: f64 = 3.0;
const MAX_PATTERN_VECTORS: f64 = 4.0;
const MAX_VECTORS: f64 = 32.0;
/// The furthest that a sample is taken from its pixel's centre, in cells.
const MAX_OFFSET: f64 = 1e6;

#[derive(Debug, Default)]
pub(super) struct AffineFilter {
    /// Each sample's offset from the pixel's centre, in columns and in rows of cells. There are none
    /// if the image is enlarged.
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
        self.offsets.clear();
        let is_enlarged = match image.sampling {
            Sampling::Nearest | Sampling::Area => columns.max(rows) <= 1.0,
            Sampling::Bilinear => true,
            Sampling::BilinearOrArea => (a * a + c * c).max(b * b + d * d) <= 1.0 + 1e-9,
            Sampling::BilinearMean => columns.max(rows) <= 6.0,
        };
        if is_enlarged {
            self.skew = (libm::atan2(a * b + c * d, (a * d - b * c).abs()) / FRAC_PI_2) as f32;
            return;
        }
        let (cells, most) = (
            (a * d - b * c).abs() + columns + rows,
            if image.repeats { MAX_PATTERN_VECTORS } else { MAX_VECTORS },
        );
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
        if self.offsets.is_empty() {
            return self.enlarged(
                simd,
                image,
                (x, y),
                &mut out.as_chunks_mut().0[..len.div_ceil(WIDE)],
            );
        }
        for (x, out) in (x..).zip(&mut out[..len]) {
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
        let mut positions = [[0; 2]; 16];
        for (number, position) in (0..side * side).zip(&mut positions) {
            let within = (Point::from((number % side, number / side)) + Point::new(0.5, 0.5))
                * (1.0 / f64::from(side));
            let origin = image.to_cells.apply(within) - Point::new(0.5, 0.5);
            *position = [[origin.x, a, c], [origin.y, b, d]].map(|terms| {
                let [origin, per_column, per_row] = terms.map(fixed_point);
                origin
                    .wrapping_add(per_column.wrapping_mul(x as u64))
                    .wrapping_add(per_row.wrapping_mul(y as u64))
            });
        }
        let steps = [a, b].map(fixed_point);
        let ramps = steps.map(|step| std::array::from_fn(|lane| step.wrapping_mul(lane as u64)));
        for (first, out) in (0u64..).step_by(WIDE).zip(out) {
            let mut sums = [u32x16::splat(simd, 0); 2];
            for position in &positions[..(side * side) as usize] {
                let start =
                    |axis: usize| position[axis].wrapping_add(steps[axis].wrapping_mul(first));
                let ((columns, across), (rows, down)) =
                    (split(simd, start(0), &ramps[0]), split(simd, start(1), &ramps[1]));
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

/// The colours of the cells with these numbers, counted along the rows.
#[inline(always)]
fn cells_at<S: Simd>(image: &Image, numbers: u32x16<S>) -> u32x16<S> {
    let (simd, numbers, mut bits) = (numbers.simd, numbers.to_array(), [0; WIDE]);
    if let Some(colors) = image.cells.colors() {
        for (bits, number) in bits.iter_mut().zip(numbers) {
            *bits = colors[number as usize].to_bits();
        }
    } else if let Some(indices) = image.cells.indices() {
        for (bits, number) in bits.iter_mut().zip(numbers) {
            *bits = image.palette.get(indices[number as usize]).to_bits();
        }
    }
    bits.simd_into(simd)
}

/// The colours at these offsets from a cell, which may be outside the image.
fn wrapped_cells(
    image: &Image,
    [column, row]: [i64; 2],
    columns: [i32; WIDE],
    rows: [i32; WIDE],
) -> [u32; WIDE] {
    std::array::from_fn(|lane| {
        image.bits_at(column + i64::from(columns[lane]), row + i64::from(rows[lane]))
    })
}

/// A number of cells, modulo 2^32, with 32 fractional bits.
fn fixed_point(cells: f64) -> u64 {
    const UNIT: f64 = (1u64 << 32) as f64;
    let wrapped = if cells.abs() < UNIT / 2.0 { cells } else { cells % (UNIT / 2.0) };
    (wrapped * UNIT) as i64 as u64
}

/// The whole parts of `start` plus each of `ramp`, and their fractions in 24 bits.
#[inline(always)]
fn split<S: Simd>(simd: S, start: u64, ramp: &[u64; WIDE]) -> (i32x16<S>, u32x16<S>) {
    let (first, second) =
        (u64x8::from_slice(simd, &ramp[..8]) + start, u64x8::from_slice(simd, &ramp[8..]) + start);
    ((first >> 32).narrow(second >> 32).cast_signed(), first.narrow(second) >> 8)
}

/// The premultiplied cells at these places, and those to their right, below them, and both.
#[inline(always)]
fn four_cells<S: Simd>(image: &Image, columns: i32x16<S>, rows: i32x16<S>) -> [u32x16<S>; 4] {
    let (simd, width, height) = (columns.simd, image.cells.width(), image.cells.height());
    let is_inside =
        columns.cast_unsigned().simd_lt(width - 1) & rows.cast_unsigned().simd_lt(height - 1);
    let mut cells = [u32x16::splat(simd, 0); 4];
    if let Some(colors) = image.cells.colors().filter(|_| is_inside.all_true()) {
        let (starts, mut pairs) =
            ((rows.cast_unsigned() * width + columns.cast_unsigned()).to_array(), [[0; WIDE]; 2]);
        let (upper, lower) = (&colors[..colors.len() - width as usize], &colors[width as usize..]);
        for (lane, start) in starts.into_iter().enumerate() {
            let pair = |row: &[Color]| {
                let pair = &row[start as usize..start as usize + 2];
                u64::from(pair[0].to_bits()) | u64::from(pair[1].to_bits()) << 32
            };
            (pairs[0][lane], pairs[1][lane]) = (pair(upper), pair(lower));
        }
        for (row, pairs) in pairs.iter().enumerate() {
            let (first, second) =
                (u64x8::from_slice(simd, &pairs[..8]), u64x8::from_slice(simd, &pairs[8..]));
            (cells[2 * row], cells[2 * row + 1]) =
                (first.narrow(second), (first >> 32).narrow(second >> 32));
        }
    } else {
        for (cells, wrapped) in
            cells.iter_mut().zip(four_wrapped_cells(image, columns.to_array(), rows.to_array()))
        {
            *cells = wrapped.simd_into(simd);
        }
    }
    if !image.cells.is_opaque() {
        for cells in &mut cells {
            *cells = premultiplied(*cells);
        }
    }
    cells
}

/// The same, not premultiplied, for any place and any kind of cell.
fn four_wrapped_cells(image: &Image, columns: [i32; WIDE], rows: [i32; WIDE]) -> [[u32; WIDE]; 4] {
    let mut cells = [[0; WIDE]; 4];
    for lane in 0..WIDE {
        let columns =
            [0, 1].map(|next| image.wrapped(i64::from(columns[lane]) + next, image.cells.width()));
        let rows =
            [0, 1].map(|next| image.wrapped(i64::from(rows[lane]) + next, image.cells.height()));
        for (corner, cells) in cells.iter_mut().enumerate() {
            cells[lane] = image
                .cells
                .color_at(columns[corner % 2], rows[corner / 2], &image.palette)
                .to_bits();
        }
    }
    cells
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
    #![proptest_config(crate::tests::seeded(48))]

    #[test]
    fn samples_inside_an_image_equal_those_that_are_wrapped(
        colors in proptest::collection::vec(proptest::prelude::any::<[u8; 4]>(), 40 * 30),
        [a, b, c, d] in [1.1..6.0, -4.0..4.0, -4.0..4.0, 0.2..6.0],
        kind in 0..3,
        repeats: bool,
    ) {
        use crate::{Cells, Palette, SimdLevel, Transform};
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
        let always_wrapped = AffineFilter { offsets: filter.offsets.clone(), reach: [100; 2], skew: 0.0 };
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
