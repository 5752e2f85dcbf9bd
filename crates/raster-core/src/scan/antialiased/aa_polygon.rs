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
use fearless_simd::{f32x8, i32x4, i32x8, i32x16, mask32x8};

use super::accumulator::{CoverageBuffer, CoverageResolver};
use super::crossings::Edges;
use crate::geometry::{ONE, SHIFT, Vertex};
use crate::model::FillRule;
use crate::pixel::{LANES, WIDE, lane_numbers, running_sums, set_bits};

/// The area of a pixel. It is doubled, so that trapezoids need no halving.
pub(super) const FULL: i32 = 2 * ONE * ONE;
/// An edge is steep if it crosses no more columns than this in a row, and so changes eight entries
/// at most; and if it is low enough for `f32` to place it to 1/256 pixel.
const STEEP_RUN: i64 = 6;
const STEEP_HEIGHT: i64 = 1024 * ONE as i64;
/// Fractional bits in an edge's slope; times a width, which reaches 2^31, this fits `i64`.
const SLOPE_BITS: u32 = 31;

/// An edge is short if it is no wider and no higher than this.
const SHORT: [i32; 2] = [10 * ONE, 6 * ONE];

/// Adds the edges between neighbouring vertices among the first `count`. Any may follow them.
#[inline(always)]
pub(crate) fn add<S: Simd>(
    simd: S,
    buffer: &mut CoverageBuffer<'_>,
    vertices: &[Vertex],
    count: usize,
) {
    let clip = buffer.grid.bounds;
    for first in (0..count - 1).step_by(LANES) {
        let mut padded = [Vertex::default(); LANES + 1];
        let group = vertices[first..].first_chunk().unwrap_or_else(|| {
            padded[..count - first].copy_from_slice(&vertices[first..count]);
            &padded
        });
        let ([from_x, from_y], [to_x, to_y]) =
            (coordinates(simd, &group[..LANES]), coordinates(simd, &group[1..]));
        let (top, bottom) = (from_y.min(to_y), from_y.max(to_y));
        let crosses = top.max(clip.top * ONE).simd_lt(bottom.min(clip.bottom * ONE))
            & lane_numbers(simd).simd_lt((count - 1 - first) as i32);
        let is_short = (to_x - from_x).unsigned_abs().simd_le(SHORT[0] as u32)
            & (bottom - top).cast_unsigned().simd_le(SHORT[1] as u32);
        for lane in set_bits((crosses & !is_short).to_bitmask()) {
            add_edge(simd, buffer, group[lane % LANES], group[lane % LANES + 1]);
        }
        if (crosses & is_short).any_true() {
            add_short(buffer, [from_x, from_y], [to_x, to_y], crosses & is_short);
        }
    }
}

/// The x and the y of [`LANES`] vertices.
#[inline(always)]
fn coordinates<S: Simd>(simd: S, vertices: &[Vertex]) -> [i32x8<S>; 2] {
    let (first, second) = bytemuck::cast_slice::<_, i32>(vertices).split_at(LANES);
    i32x8::from_slice(simd, first).deinterleave(i32x8::from_slice(simd, second)).into()
}

/// Curves and detailed maps are made of edges that cross only a few pixels, so here the lanes are edges.
#[inline(always)]
fn add_short<S: Simd>(
    buffer: &mut CoverageBuffer<'_>,
    from: [i32x8<S>; 2],
    to: [i32x8<S>; 2],
    mut active: mask32x8<S>,
) {
    let (simd, clip, descends) = (from[0].simd, buffer.grid.bounds, from[1].simd_lt(to[1]));
    let (x, y, one) = (descends.select(from[0], to[0]), from[1].min(to[1]), i32x8::splat(simd, 1));
    let (sign, height) = (descends.select(one, -one), active.select((to[1] - from[1]).abs(), one));
    let width = active.select((to[0] - from[0]) * sign, one);
    let edges =
        Edges::new(x, height, width.to_float::<f32x8<S>>() / height.to_float::<f32x8<S>>(), sign);
    let (mut rows, end) = ((y >> SHIFT).max(clip.top), (y + height).min(clip.bottom * ONE));
    while active.any_true() {
        let (mut crossings, mut unfinished) = (edges.crossings((rows << SHIFT) - y, clip), active);
        let starts = ((rows - clip.top) * buffer.grid.stride as i32).to_array();
        while unfinished.any_true() {
            let (columns, marks) =
                (crossings.columns.to_array(), buffer.marks_for(crossings.columns, 3).to_array());
            let (changes, row_numbers) = (crossings.next_four(), (rows - clip.top).to_array());
            for lane in set_bits(unfinished.to_bitmask()).map(|lane| lane % LANES) {
                buffer.mark(row_numbers[lane] as usize, marks[lane]);
                add_four(simd, buffer, starts[lane] as usize, columns[lane], changes[lane]);
            }
            unfinished &= !crossings.is_finished;
        }
        rows += 1;
        active &= (rows << SHIFT).simd_lt(end);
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
    let slope = f32x8::splat(simd, (bottom.x - top.x) as f32 / height as f32);
    let splat = |value: i32| i32x8::splat(simd, value);
    let edges = Edges::new(splat(top.x), splat(height), slope, splat(sign));
    let count = if (bottom.x - top.x).abs() <= 2 * height { 4 } else { 8 };
    for first_row in rows.clone().step_by(LANES) {
        let mut crossings = edges.crossings((lane_numbers(simd) + first_row) * ONE - top.y, clip);
        let row_count = (rows.end - first_row).min(LANES as i32);
        buffer.mark_rows(first_row, row_count, buffer.marks_for(crossings.columns, count - 1));
        for offset in (0..count).step_by(4) {
            let columns = crossings.columns.to_array();
            if offset + 4 == count {
                crossings.must_finish();
            }
            let starts = (buffer.grid.address(clip.left, first_row)..).step_by(stride);
            for ((start, column), changes) in
                starts.zip(columns).zip(crossings.next_four()).take(row_count as usize)
            {
                add_four(simd, buffer, start, column, changes);
            }
        }
    }
}

/// Adds changes to the row that begins at entry `row`. Those left of the clip go to its first entry,
/// and those right of it do not matter.
#[inline(always)]
fn add_four<S: Simd>(
    simd: S,
    buffer: &mut CoverageBuffer<'_>,
    row: usize,
    first: i32,
    changes: [i32; 4],
) {
    if (first as u32) < buffer.grid.bounds.width() {
        let entries = buffer.entries::<4>(row + first as usize);
        (i32x4::from_slice(simd, entries) + i32x4::simd_from(simd, changes)).store_slice(entries);
    } else if first < 0 {
        for (column, change) in (first..).zip(changes) {
            let [entry] = buffer.entries(row + column.max(0) as usize);
            *entry = entry.wrapping_add(change);
        }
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
