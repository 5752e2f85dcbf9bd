//! Anti-aliased fills, by signed area.
//!
//! Within a row, an edge gives each pixel the area that the pixel has to the right of it: plus
//! going down, minus going up. A cell holds the change in that area from the pixel before, so an
//! edge touches only the cells it crosses, and a running sum gives the coverage. The areas are
//! integers that depend on the edge and the pixel alone, so the sum is the same from any start.

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use super::accumulator::{CellView, Reading};
use crate::geometry::{ONE, SHIFT, Vertex};
use crate::{Bounds, FillRule};

/// The area of a pixel. It is doubled, so that trapezoids need no halving.
const FULL: i32 = 2 * ONE * ONE;
/// Fractional bits in an edge's slope; times a width, which reaches 2^31, this fits `i64`.
const SLOPE_BITS: u32 = 31;

/// Adds the edges between neighbouring `vertices`.
#[inline(always)]
pub(crate) fn add(cells: &mut CellView<'_>, vertices: &[Vertex], clip: Bounds) {
    for pair in vertices.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let pixel = from.pixel();
        if pixel == to.pixel() && clip.contains(pixel.x, pixel.y) {
            let address = cells.grid.address(pixel.x, pixel.y);
            add_within_pixel(cells, address, from.x % ONE + to.x % ONE, to.y - from.y);
        } else {
            add_edge(cells, from, to, clip);
        }
    }
}

/// `offsets` is the sum of the two ends' distances from the pixel's left side.
#[inline(always)]
fn add_within_pixel(cells: &mut CellView<'_>, address: usize, offsets: i32, height: i32) {
    let [this, next] = cells.cells(address);
    *this = this.wrapping_add(height * (2 * ONE - offsets));
    *next = next.wrapping_add(height * offsets);
}

#[inline(always)]
fn add_edge(cells: &mut CellView<'_>, from: Vertex, to: Vertex, clip: Bounds) {
    let (top, bottom, sign) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
    let (mut y, end) = (top.y.max(clip.top * ONE), bottom.y.min(clip.bottom * ONE));
    if y >= end {
        return;
    }
    let (width, height) = top.offset_to(bottom);
    let slope = (width << SLOPE_BITS) / height;
    let x_at = |y: i32| {
        let run = (i64::from(y) - i64::from(top.y)) * slope;
        (i64::from(top.x) + ((run + (1 << (SLOPE_BITS - 1))) >> SLOPE_BITS)) as i32
    };
    let mut x = x_at(y);
    while y < end {
        let next_y = end.min((y | (ONE - 1)) + 1);
        let next_x = x_at(next_y);
        let piece =
            Piece { left: x.min(next_x), right: x.max(next_x), height: sign * (next_y - y) };
        piece.add(cells, y >> SHIFT, clip);
        (x, y) = (next_x, next_y);
    }
}

/// The part of an edge within one row.
struct Piece {
    left: i32,
    right: i32,
    height: i32,
}

impl Piece {
    #[inline(always)]
    fn add(&self, cells: &mut CellView<'_>, row: i32, clip: Bounds) {
        let (first, last) = (self.left >> SHIFT, self.right >> SHIFT);
        if first >= clip.right {
            return;
        }
        let start = first.max(clip.left);
        let mut address = cells.grid.address(start, row);
        if first == last && first == start {
            return add_within_pixel(
                cells,
                address,
                self.left % ONE + self.right % ONE,
                self.height,
            );
        }

        let mut before = 0;
        let end = (last + 1).min(clip.right);
        let steepness = f64::from(self.height) / (f64::from(self.right) - f64::from(self.left));
        for column in start..end {
            let area = ((self.ramp(column + 1) - self.ramp(column)) as f64 * steepness) as i32;
            let cell = cells.cell(address);
            *cell = cell.wrapping_add(area - before);
            (before, address) = (area, address + 1);
        }
        let cell = cells.cell(address);
        *cell = cell.wrapping_add(2 * ONE * self.height - before);
    }

    /// Twice the area between the piece and the left side of `column`, were its slope 1.
    #[inline(always)]
    fn ramp(&self, column: i32) -> i64 {
        let past = |x: i32| (i64::from(column * ONE) - i64::from(x)).max(0);
        past(self.left).pow(2) - past(self.right).pow(2)
    }
}

/// Reads cells as changes in area.
#[derive(Clone, Copy)]
pub(crate) struct RunningSum<S: Simd> {
    /// The area so far, in every lane.
    sum: i32x8<S>,
    rule: FillRule,
}

impl<S: Simd> RunningSum<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, rule: FillRule) -> Self {
        Self { sum: i32x8::splat(simd, 0), rule }
    }

    #[inline(always)]
    fn coverage(&self, area: i32x8<S>) -> i32x8<S> {
        let area = match self.rule {
            FillRule::NonZero => area.max(-FULL).abs().min(FULL),
            FillRule::EvenOdd => (((area + FULL) & (2 * FULL - 1)) - FULL).abs(),
        };
        ((area << 8) - area + FULL / 2) >> FULL.ilog2()
    }
}

impl<S: Simd> Reading<S> for RunningSum<S> {
    #[inline(always)]
    fn next(&mut self, cells: i32x8<S>) -> i32x8<S> {
        let sums = cells + cells.shift_elements_right::<1>(0);
        let sums = sums + sums.shift_elements_right::<2>(0);
        let sums = sums + sums.shift_elements_right::<4>(0);
        let area = sums + self.sum;
        self.sum += sums[7];
        self.coverage(area)
    }

    #[inline(always)]
    fn rest(&self) -> u32 {
        self.coverage(self.sum)[0] as u32
    }
}
