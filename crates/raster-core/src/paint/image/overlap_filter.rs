//! The area mean of a rotated or sheared image whose cells are no larger than pixels.
//!
//! Each cell near a pixel is weighted by its overlap with it. That is taken as the share of the cell in the
//! pixel's column times its share in the pixel's row, which is exact for an upright image. Across a column or a
//! row the cell counts as a box that has the same variance. The sum is divided by that of the weights, so a
//! flat colour stays exact.
//!
//! A vector holds a *tile* of four by four cells. A weight is at most 256, so times a channel it fits 16 bits.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u16x32, u32x16};

use super::Image;
use super::lookup::{Walk, fixed_point, tile_at};
use crate::geometry::{Point, Transform};
use crate::pixel::{QUAD, WIDE, from_channels, premultiplied};

/// The widest box, and the most that a side of a cell may extend along both x and y, in pixels. The two shares
/// of a longer or more slanted cell depend too much on each other.
const MAX_WIDTH: f64 = 1.42;
const MAX_SLANT: f64 = 0.71;

#[derive(Debug, Default)]
pub(super) struct OverlapFilter {
    /// They cover all the cells that a pixel can meet.
    tiles: Vec<Tile>,
    /// The columns and the rows from a pixel's centre to its furthest corner.
    reach: Point,
    /// The change in x and y from one column to the next, and from one row to the next.
    steps: [[f32; 2]; 2],
    /// The box's width along x and y, in pixels.
    widths: [f32; 2],
}

#[derive(Debug)]
struct Tile {
    /// The columns and rows from the first cell that a pixel meets.
    offset: [i32; 2],
    /// The x and y of its cells' centres, from that first cell's corner.
    centers: [[f32; WIDE]; 2],
}

impl OverlapFilter {
    /// Returns whether it suits `image`, with no more than `max_tiles` for a pixel.
    pub(super) fn prepare(&mut self, image: &Image, max_tiles: f64) -> bool {
        let [a, b, c, d, ..] = image.to_cells.coefficients();
        let Some(to_pixels) = Transform::new([a, b, c, d, 0.0, 0.0]).inverse() else {
            return false;
        };
        let spans = [a.abs() + c.abs(), b.abs() + d.abs()];
        let [across, down] = spans.map(|it| ((it.floor() + 2.0) / QUAD as f64).ceil());
        let [a, b, c, d, ..] = to_pixels.coefficients();
        let widths = [Point::new(a, c).length(), Point::new(b, d).length()];
        let slant = a.abs().min(b.abs()).max(c.abs().min(d.abs()));
        let is_small = slant <= MAX_SLANT && widths.iter().all(|&it| it <= MAX_WIDTH);
        if !is_small || across * down > max_tiles {
            return false;
        }
        self.reach = Point::new(spans[0], spans[1]) * 0.5;
        self.steps = [[a as f32, b as f32], [c as f32, d as f32]];
        self.widths = widths.map(|it| it as f32);
        self.tiles.clear();
        for row in (0..down as i32).map(|it| it * QUAD as i32) {
            for column in (0..across as i32).map(|it| it * QUAD as i32) {
                let centers: [Point; WIDE] = std::array::from_fn(|lane| {
                    let cell = (column + (lane % QUAD) as i32, row + (lane / QUAD) as i32);
                    to_pixels.apply(Point::from(cell) + Point::new(0.5, 0.5))
                });
                let centers = [centers.map(|it| it.x as f32), centers.map(|it| it.y as f32)];
                self.tiles.push(Tile { offset: [column, row], centers });
            }
        }
        true
    }

    /// Puts the premultiplied pixels from (x, y) in `out`.
    #[inline(always)]
    pub(super) fn span<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        walk: &Walk,
        (x, y): (i32, i32),
        out: &mut [[u32; WIDE]],
    ) {
        let origin = image.to_cells.apply(Point::new(0.5, 0.5)) - self.reach;
        let origin = [origin.x, origin.y].map(fixed_point);
        let mut sums = [[[0; WIDE]; WIDE]; 5];
        for (x, out) in (x..).step_by(WIDE).zip(out) {
            let [(columns, across), (rows, down)] = walk.at(simd, origin, (x, y));
            // From each pixel's centre to the corner of the first cell that it meets.
            let across = in_cells(across) + self.reach.x as f32;
            let down = in_cells(down) + self.reach.y as f32;
            let [per_column, per_row] = self.steps;
            let xs = (-(across * per_column[0] + down * per_row[0])).to_array();
            let ys = (-(across * per_column[1] + down * per_row[1])).to_array();
            let (columns, rows) = (columns.to_array(), rows.to_array());
            for lane in 0..WIDE {
                let terms =
                    self.terms(simd, image, [columns[lane], rows[lane]], [xs[lane], ys[lane]]);
                for (sums, terms) in sums.iter_mut().zip(terms) {
                    sums[lane] = terms.to_array();
                }
            }
            let scale = 1.0 / totals(simd, &sums[4]).max(1.0);
            let mut channels = [scale; 4];
            for (channel, sums) in channels.iter_mut().zip(&sums) {
                *channel *= totals(simd, sums);
            }
            *out = from_channels(channels).to_array();
        }
    }

    /// One pixel's weighted blue, green, red and alpha, and its weights. The lanes are yet to be added up.
    #[inline(always)]
    fn terms<S: Simd>(
        &self,
        simd: S,
        image: &Image,
        [column, row]: [i32; 2],
        corner: [f32; 2],
    ) -> [u32x16<S>; 5] {
        // Each pair of channels is summed as one number, and its high half is taken out afterwards.
        let [mut even, mut odd, mut red, mut alpha, mut total] = [u32x16::splat(simd, 0); 5];
        let [width, height] = self.widths;
        let scale = 256.0 / (width.min(1.0) * height.min(1.0));
        for Tile { offset, centers } in &self.tiles {
            let in_column = overlap(f32x16::simd_from(simd, centers[0]) + corner[0], width);
            let in_row = overlap(f32x16::simd_from(simd, centers[1]) + corner[1], height);
            let weights = (in_column * in_row * scale + 0.5).to_int::<i32x16<S>>().cast_unsigned();
            let mut colors =
                tile_at(simd, image, column.wrapping_add(offset[0]), row.wrapping_add(offset[1]));
            if !image.cells.is_opaque() {
                colors = premultiplied(colors);
            }
            let colors: u16x32<S> = colors.bitcast();
            let twice: u16x32<S> = (weights | weights << 16).bitcast();
            let blue_red: u32x16<S> = ((colors & 255) * twice).bitcast();
            let green_alpha: u32x16<S> = ((colors >> 8) * twice).bitcast();
            even += blue_red;
            odd += green_alpha;
            red += blue_red >> 16;
            alpha += green_alpha >> 16;
            total += weights;
        }
        [even - (red << 16), odd - (alpha << 16), red, alpha, total]
    }
}

/// The length that a pixel has in common with boxes of this `width`, whose centres are `offsets` from its own.
#[inline(always)]
fn overlap<S: Simd>(offsets: f32x16<S>, width: f32) -> f32x16<S> {
    ((width + 1.0) / 2.0 - offsets.abs()).max(0.0).min(width.min(1.0))
}

#[inline(always)]
fn in_cells<S: Simd>(fractions: u32x16<S>) -> f32x16<S> {
    fractions.cast_signed().to_float::<f32x16<S>>() * (1.0 / (1 << 24) as f32)
}

/// The sum of each of 16 vectors, in a lane of its own.
#[inline(always)]
fn totals<S: Simd>(simd: S, vectors: &[[u32; WIDE]; WIDE]) -> f32x16<S> {
    let mut sums = *vectors;
    for count in [8, 4, 2, 1] {
        for index in 0..count {
            let first = u32x16::simd_from(simd, sums[2 * index]);
            let (even, odd) = first.deinterleave(u32x16::simd_from(simd, sums[2 * index + 1]));
            sums[index] = (even + odd).to_array();
        }
    }
    u32x16::simd_from(simd, sums[0]).cast_signed().to_float()
}
