//! Anti-aliased fills, by signed area.
//!
//! Within a row, an edge of height h gives each pixel the area that the pixel has to the right of
//! it: plus going down, minus going up. An edge that stays in one pixel, at a mean distance d from
//! its left side, gives h(1 - d) to that pixel and h to all that follow. The accumulator holds each
//! pixel's change from the one before, so an edge touches only the pixels that it crosses, and a
//! running sum gives the coverage. The areas are integers that depend on the edge and the pixel
//! alone, so the sum is the same from any start.
//!
//! Vertices and crossings are rounded to 1/256 pixel, which keeps a simple polygon within 3/255 of
//! its area. Where an outline overlaps itself within one pixel, the areas are added, which is only
//! approximate. An edge adds at most 2^17 to a sum, so an `i32` holds 16,383 of them, and
//! [`overflow`](super::overflow) takes over beyond that.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x4, i32x8, i32x16};

use super::accumulator::{CoverageBuffer, CoverageResolver};
use super::{LANES, WIDE, lane_numbers, running_sums};
use crate::geometry::{ONE, SHIFT, Vertex};
use crate::{Bounds, FillRule};

/// The area of a pixel. It is doubled, so that trapezoids need no halving.
pub(super) const FULL: i32 = 2 * ONE * ONE;
/// An edge is steep if it crosses no more columns than this in a row, and so changes eight entries
/// at most; and if it is low enough for `f32` to place it to 1/256 pixel.
const STEEP_RUN: i64 = 6;
const STEEP_HEIGHT: i64 = 1024 * ONE as i64;
/// Fractional bits in an edge's slope; times a width, which reaches 2^31, this fits `i64`.
const SLOPE_BITS: u32 = 31;

/// Adds the edges between neighbouring `vertices`.
#[inline(always)]
pub(crate) fn add<S: Simd>(simd: S, buffer: &mut CoverageBuffer<'_>, vertices: &[Vertex]) {
    let (clip, mut any_within) = (buffer.grid.bounds, false);
    for pair in vertices.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let pixel = from.pixel();
        if pixel == to.pixel() && clip.contains(pixel.x, pixel.y) {
            // Most edges of a detailed map end in the pixel that they begin in.
            let (offsets, height) = ((from.x & (ONE - 1)) + (to.x & (ONE - 1)), to.y - from.y);
            let [this, next] = buffer.entries(buffer.grid.address(pixel.x, pixel.y));
            any_within = true;
            *this = this.wrapping_add(height * (2 * ONE - offsets));
            *next = next.wrapping_add(height * offsets);
        } else {
            add_edge(simd, buffer, from, to);
        }
    }
    if any_within {
        let (min, max) = Vertex::extremes(vertices);
        let touched = min.pixel().bounds_to(max.pixel());
        buffer.mark_area(Bounds { right: touched.right + 1, ..touched });
    }
}

#[inline(always)]
fn add_edge<S: Simd>(simd: S, buffer: &mut CoverageBuffer<'_>, from: Vertex, to: Vertex) {
    let (top, bottom, sign) =
        std::hint::select_unpredictable(from.y < to.y, (from, to, 1), (to, from, -1));
    let clip = buffer.grid.bounds;
    let (mut y, end) = (top.y.max(clip.top * ONE), bottom.y.min(clip.bottom * ONE));
    if y >= end {
        return;
    }
    let (width, height) = top.offset_to(bottom);
    if width.abs() <= STEEP_RUN * height && height <= STEEP_HEIGHT {
        return add_steep(simd, buffer, [top, bottom], sign, y >> SHIFT..(end + ONE - 1) >> SHIFT);
    }
    let slope = (width << SLOPE_BITS) / height;
    let origin = (i64::from(top.x) << SLOPE_BITS) + (1 << (SLOPE_BITS - 1));
    let x_at = |y: i32| ((origin + (i64::from(y) - i64::from(top.y)) * slope) >> SLOPE_BITS) as i32;

    let mut x = x_at(y);
    while y < end {
        let next_y = end.min((y | (ONE - 1)) + 1);
        let next_x = x_at(next_y);
        let piece =
            Piece { left: x.min(next_x), right: x.max(next_x), height: sign * (next_y - y) };
        piece.add(simd, buffer, y >> SHIFT);
        (x, y) = (next_x, next_y);
    }
}

/// A steep edge has little to do in each row, so here the lanes are rows.
#[inline(always)]
fn add_steep<S: Simd>(
    simd: S,
    buffer: &mut CoverageBuffer<'_>,
    [top, bottom]: [Vertex; 2],
    sign: i32,
    rows: Range<i32>,
) {
    let (clip, stride, height) = (buffer.grid.bounds, buffer.grid.stride, bottom.y - top.y);
    debug_assert!((1..=STEEP_HEIGHT).contains(&height.into()));
    debug_assert!(clip.top <= rows.start && rows.end <= clip.bottom);
    let slope = (bottom.x - top.x) as f32 / height as f32;
    let run = slope.abs().max(1e-6);
    let (scale, count) = (sign as f32 / run, if run <= 2.0 { 4 } else { 8 });
    let in_clip = top.x.min(bottom.x) > clip.left * ONE && top.x.max(bottom.x) < clip.right * ONE;

    for first_row in rows.clone().step_by(LANES) {
        let tops = (lane_numbers(simd) + first_row) * ONE - top.y;
        let (from, to) = (tops.max(0).min(height), (tops + ONE).min(height));
        let (upper, lower): (f32x8<S>, f32x8<S>) = (from.to_float(), to.to_float());
        let left = (upper * slope).min(lower * slope) + (top.x & (ONE - 1)) as f32;
        let column = (left * (1.0 / ONE as f32)).floor();
        let (mut gap, width) = (column * ONE as f32 - left, (lower - upper) * run);
        let (true_width, total) = ((lower - upper) * slope.abs(), (to - from) * (2 * ONE * sign));
        let columns = column.to_int::<i32x8<S>>() + ((top.x >> SHIFT) - clip.left);

        let row_count = (rows.end - first_row).min(LANES as i32);
        let held = |columns: i32x8<S>| columns.max(0).min(clip.width() as i32 + LANES as i32 - 1);
        buffer.mark_rows(first_row, row_count, held(columns), held(columns + (count - 1)));

        // Twice the area between the edge and each column's right side, and its differences.
        let (mut swept, mut area) = (i32x8::splat(simd, 0), i32x8::splat(simd, 0));
        for offset in (0..count).step_by(4) {
            let mut changes = [area; 4];
            for (index, change) in (offset..).zip(&mut changes) {
                let is_passed = gap.simd_ge(true_width);
                gap += ONE as f32;
                let crossed = gap.min(width);
                let now: i32x8<S> = (crossed * (gap + gap - crossed) * scale).to_int();
                // A pixel wholly right of the edge gets the exact area, or the rounding of many
                // coincident edges would add up to ink outside them.
                let next =
                    if index == count - 1 { total } else { is_passed.select(total, now - swept) };
                (*change, swept, area) = (next - area, now, next);
            }
            let (changes, columns) = (transposed(changes), (columns + offset).to_array());
            let starts = (buffer.grid.address(clip.left, first_row)..).step_by(stride);
            for ((start, column), changes) in
                starts.zip(columns).zip(changes).take(row_count as usize)
            {
                if in_clip {
                    let buffer = buffer.entries::<4>(start + column as usize);
                    (i32x4::from_slice(simd, buffer) + i32x4::from_slice(simd, &changes))
                        .store_slice(buffer);
                } else {
                    add_clipped(buffer, start, column, changes);
                }
            }
        }
    }
}

/// Changes left of the clip go to its first entry, and those right of it are dropped.
#[inline(always)]
fn add_clipped(buffer: &mut CoverageBuffer<'_>, row: usize, first: i32, changes: [i32; 4]) {
    for (column, change) in (first..buffer.grid.bounds.width() as i32).zip(changes) {
        let [entry] = buffer.entries(row + column.max(0) as usize);
        *entry = entry.wrapping_add(change);
    }
}

/// The four values of each lane.
#[inline(always)]
fn transposed<S: Simd>([a, b, c, d]: [i32x8<S>; 4]) -> [[i32; 4]; LANES] {
    let ((ac_low, ac_high), (bd_low, bd_high)) = (a.interleave(c), b.interleave(d));
    let ((first, second), (third, fourth)) =
        (ac_low.interleave(bd_low), ac_high.interleave(bd_high));
    bytemuck::cast([first.to_array(), second.to_array(), third.to_array(), fourth.to_array()])
}

/// The part of an edge within one row.
struct Piece {
    left: i32,
    right: i32,
    height: i32,
}

impl Piece {
    #[inline(always)]
    fn add<S: Simd>(&self, simd: S, buffer: &mut CoverageBuffer<'_>, row: i32) {
        let clip = buffer.grid.bounds;
        debug_assert!(self.left <= self.right && self.height.abs() <= ONE);
        // The pixel after the last that the piece is in is the first to have all of its height.
        let mut column = (self.left >> SHIFT).max(clip.left);
        let end = ((self.right >> SHIFT) + 2).max(clip.left + 1).min(clip.right);
        if column < end {
            buffer.mark_row(row, column, end - 1);
        }
        let mut before = i32x8::splat(simd, 0);
        while column < end {
            let areas = self.areas(simd, column);
            let used = LANES.min((end - column) as usize);
            let buffer = buffer.entries::<LANES>(buffer.grid.address(column, row));
            let changes = areas - before.slide::<{ LANES - 1 }>(areas);
            let changes =
                lane_numbers(simd).simd_lt(used as i32).select(changes, i32x8::splat(simd, 0));
            (i32x8::from_slice(simd, buffer) + changes).store_slice(buffer);
            (before, column) = (areas, column + LANES as i32);
        }
    }

    /// The area right of the piece in each pixel from `column`: the trapezoid under the part of
    /// it that is in the pixel, and the whole width under the part that is left of it.
    #[inline(always)]
    fn areas<S: Simd>(&self, simd: S, column: i32) -> i32x8<S> {
        // An upright piece is given the least width, which errs by 1/512 of a pixel.
        let width = self.right.abs_diff(self.left).max(1) as f32;
        let past_left: f32x8<S> = ((lane_numbers(simd) << SHIFT)
            + (column * ONE).saturating_sub(self.left).min(i32::MAX - 8 * ONE))
        .to_float();
        let (before, through) =
            (past_left.max(0.0).min(width), (past_left + ONE as f32).max(0.0).min(width));
        let twice_mean_gap = (past_left + ONE as f32) * 2.0 - before - through;
        let area = before * (2 * ONE) as f32 + (through - before) * twice_mean_gap;
        (area * (self.height as f32 / width)).round_ties_even().to_int()
    }
}

/// Reads entries as changes in area.
#[derive(Clone, Copy)]
pub(crate) struct RunningSum<S: Simd> {
    /// The area so far, in every lane.
    sum: i32x16<S>,
    rule: FillRule,
    full: i32,
    alpha: i32x16<S>,
}

impl<S: Simd> RunningSum<S> {
    /// `full` is the alpha of a pixel that is all covered.
    #[inline(always)]
    pub(crate) fn new(simd: S, rule: FillRule, full: i32) -> Self {
        Self { sum: i32x16::splat(simd, 0), rule, full, alpha: i32x16::splat(simd, 0) }
    }
}

impl<S: Simd> CoverageResolver<S> for RunningSum<S> {
    #[inline(always)]
    fn next(&mut self, buffer: i32x16<S>) -> i32x16<S> {
        let sums = running_sums(buffer);
        let area = sums + self.sum;
        self.sum += sums[WIDE - 1];
        let coverage = match self.rule {
            FillRule::NonZero => area.unsigned_abs().min(FULL as u32).cast_signed(),
            FillRule::EvenOdd => (((area + FULL) & (2 * FULL - 1)) - FULL).abs(),
        };
        self.alpha = (coverage * self.full + FULL / 2) >> FULL.ilog2();
        self.alpha
    }

    #[inline(always)]
    fn rest(&self) -> i32 {
        self.alpha[WIDE - 1]
    }
}
