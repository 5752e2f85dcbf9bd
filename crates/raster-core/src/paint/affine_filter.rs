//! The area mean of the cells in each pixel, for an image that is rotated or sheared.
//!
//! Where a pixel is no larger than a cell, it meets at most one border in each direction. The share
//! on either side is then exact. At a corner, the share that is past both borders is approximate: it is
//! the product of the two where the borders are at right angles, and nears the most or the least that
//! it can be as they turn parallel.
//!
//! Otherwise the pixel is sampled on a golden-ratio lattice, with several samples in each cell that it
//! meets, up to a limit.

use std::f64::consts::FRAC_PI_2;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};
use fearless_simd_macros::simd;

use super::image::{Image, premultiplied};
use crate::Point;
use crate::scan::WIDE;
use crate::scan::profile::StripProfile;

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
    /// How far the borders of columns and rows are from a right angle, from -1 to 1.
    skew: f32,
}

impl AffineFilter {
    pub(super) fn prepare(&mut self, image: &Image) {
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        let [a, b, c, d, ..] = image.to_cells.coefficients();
        let (columns, rows) = (a.abs() + c.abs(), b.abs() + d.abs());
        self.offsets.clear();
        if columns.max(rows) <= 1.0 {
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
    }

    /// Puts the premultiplied pixels from (x, y) in `out`, which has room for whole vectors.
    #[simd]
    #[inline(never)]
    pub(super) fn span<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        (x, y): (i32, i32),
        len: usize,
        out: &mut [u32],
    ) {
        // The cell that holds a pixel's centre, and the centre's place in it.
        let place = {
            #[inline(always)]
            |offset: usize| {
                let at = image
                    .to_cells
                    .apply(Point::new(f64::from(x) + offset as f64 + 0.5, f64::from(y) + 0.5));
                [at.x, at.y].map(
                    #[inline(always)]
                    |it| {
                        let it = if it.abs() < 1e15 { it } else { 0.0 };
                        (it.floor() as i64, (it - it.floor()) as f32)
                    },
                )
            }
        };
        if self.offsets.is_empty() {
            for (start, out) in (0..len).step_by(WIDE).zip(out.as_chunks_mut::<WIDE>().0) {
                *out = enlarged(
                    simd,
                    image,
                    self.skew,
                    std::array::from_fn(
                        #[inline(always)]
                        |lane| place(start + lane),
                    ),
                )
                .to_array();
            }
        } else {
            for (offset, out) in out[..len].iter_mut().enumerate() {
                *out = self.sampled(simd, image, place(offset));
            }
        }
    }

    #[inline(always)]
    fn sampled<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        [(column, across), (row, down)]: [(i64, f32); 2],
    ) -> u32 {
        let mut sums = [u32x16::splat(simd, 0); 2];
        for &[columns, rows] in &self.offsets {
            let columns: i32x16<S> = (f32x16::simd_from(simd, columns) + across).floor().to_int();
            let rows: i32x16<S> = (f32x16::simd_from(simd, rows) + down).floor().to_int();
            let (columns, rows) = (columns.to_array(), rows.to_array());
            let colors = gathered(
                simd,
                image,
                #[inline(always)]
                |lane| (column + i64::from(columns[lane]), row + i64::from(rows[lane])),
            );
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

/// The premultiplied colours of the cells that `cell_of` gives for each lane.
#[inline(always)]
fn gathered<S: Simd>(simd: S, image: &Image, cell_of: impl Fn(usize) -> (i64, i64)) -> u32x16<S> {
    let mut colors = [0; WIDE];
    for (lane, color) in colors.iter_mut().enumerate() {
        let (column, row) = cell_of(lane);
        *color = image.bits_at(column, row);
    }
    premultiplied(colors.simd_into(simd))
}

/// The pixels whose centres are at `places`, each of which meets at most four cells.
#[inline(always)]
fn enlarged<S: Simd>(
    simd: S,
    image: &Image,
    skew: f32,
    places: [[(i64, f32); 2]; WIDE],
) -> u32x16<S> {
    let [a, b, c, d, ..] = image.to_cells.coefficients();
    // The share of each pixel that is past the nearest border of its cell.
    let mut shares = [f32x16::splat(simd, 0.0); 2];
    for (axis, gradient) in [Point::new(a, c), Point::new(b, d)].into_iter().enumerate() {
        let cell_size = 1.0 / gradient.length().max(1e-12);
        let within = f32x16::from_fn(
            simd,
            #[inline(always)]
            |lane| places[lane][axis].1,
        );
        // What is past the border is taken as a strip that is wider than the pixel.
        let profile =
            StripProfile::new([gradient.x, gradient.y].map(|it| (it * cell_size) as f32), 1.0);
        shares[axis] = profile.coverage(within.min(1.0 - within) * cell_size as f32 + 1.0).max(0.0);
    }
    let is_same_side = f32x16::from_fn(
        simd,
        #[inline(always)]
        |lane| (places[lane][0].1 - 0.5) * (places[lane][1].1 - 0.5) * skew,
    )
    .simd_gt(0.0);
    let ([across, down], product) = (shares, shares[0] * shares[1]);
    let if_parallel = is_same_side.select(across.min(down), f32x16::splat(simd, 0.0));
    let both = product + (if_parallel - product) * skew.abs();
    let weights = [1.0 - across - down + both, across - both, down - both, both];
    let mut sums = [f32x16::splat(simd, 0.5); 4];
    for (corner, weight) in weights.into_iter().enumerate() {
        let is_past = [corner & 1 != 0, corner & 2 != 0];
        let colors = gathered(
            simd,
            image,
            #[inline(always)]
            |lane| {
                let index = |axis: usize| {
                    let (cell, within) = places[lane][axis];
                    cell + i64::from(is_past[axis]) * if within < 0.5 { -1 } else { 1 }
                };
                (index(0), index(1))
            },
        );
        for (channel, sum) in sums.iter_mut().enumerate() {
            *sum += (colors >> (8 * channel as u32) & 255).cast_signed().to_float::<f32x16<S>>()
                * weight;
        }
    }
    let mut pixels = u32x16::splat(simd, 0);
    for (channel, sum) in sums.into_iter().enumerate() {
        pixels |= sum.to_int::<i32x16<S>>().cast_unsigned() << (8 * channel as u32);
    }
    pixels
}
