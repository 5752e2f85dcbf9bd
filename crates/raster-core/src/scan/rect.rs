//! Rectangles along the axes.

use fearless_simd::prelude::*;

use super::{CoverageSink, PixelSink, RowSink, SpanSink};
use crate::geometry::{Bounds, ONE, SHIFT, Vertex};
use crate::pixel::{LANES, WIDE, lane_numbers, wide_numbers};

#[inline(always)]
pub(crate) fn rect(sink: &mut impl PixelSink, bounds: Bounds) {
    let bounds = bounds.intersection(&sink.clip());
    if bounds.width() == 1 {
        bounds.rows().for_each(|y| sink.plot(sink.grid().address(bounds.left, y)));
    } else if !bounds.is_empty() {
        for y in bounds.rows() {
            sink.span(y, bounds.left, bounds.right);
        }
    }
}

/// Coverage is the covered width times the covered height. The columns at the two sides are painted
/// as vectors, and what is between them as spans.
#[inline(always)]
pub(crate) fn aa_rect<S: Simd>(simd: S, sink: &mut impl CoverageSink<S>, min: Vertex, max: Vertex) {
    let (area, full, grid) =
        (touched(min, max).intersection(&sink.clip()), sink.full(), sink.grid());
    if area.is_empty() {
        return;
    }
    let height_in = |y: i32| overlap(y, min.y, max.y);
    let middle = area.left + LANES as i32..area.right - LANES as i32;
    for x in [area.left, middle.end.max(middle.start)].into_iter().filter(|&x| x < area.right) {
        let widths = overlaps(lane_numbers(simd) + x, min.x, max.x.min(area.right * ONE)) * full;
        for y in area.rows() {
            sink.blend(grid.address(x, y), (widths * height_in(y) + ONE * ONE / 2) >> (2 * SHIFT));
        }
    }
    for y in area.rows().filter(|_| !middle.is_empty()) {
        sink.shade(y, middle.start, middle.end, (height_in(y) * full + ONE / 2) >> SHIFT);
    }
}

/// The coverage that [`aa_rect`] gives, in the order of the rows.
#[inline(always)]
pub(crate) fn aa_rect_by_rows<S: Simd>(
    simd: S,
    sink: &mut (impl RowSink<S> + SpanSink),
    min: Vertex,
    max: Vertex,
) {
    let (area, full) = (touched(min, max).intersection(&sink.clip()), sink.full());
    // The first column and the last are each in a vector of their own, with whole vectors between them.
    let last = area.left + (area.right - 1 - area.left) / WIDE as i32 * WIDE as i32;
    let widths = {
        #[inline(always)]
        |x: i32| overlaps(wide_numbers(simd) + x, min.x, max.x.min(area.right * ONE)) * full
    };
    let (first_widths, last_widths) = (widths(area.left), widths(last));
    for y in area.rows() {
        let height = overlap(y, min.y, max.y);
        sink.blend_at(area.left, y, (first_widths * height + ONE * ONE / 2) >> (2 * SHIFT));
        if last > area.left {
            sink.shade(y, area.left + WIDE as i32, last, (height * full + ONE / 2) >> SHIFT);
            sink.blend_at(last, y, (last_widths * height + ONE * ONE / 2) >> (2 * SHIFT));
        }
    }
}

/// The line round a rectangle: all from `min` to `max`, less a hole that is `width` further in.
#[inline(always)]
pub(crate) fn aa_frame<S: Simd>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    [min, max]: [Vertex; 2],
    width: i32,
) {
    let (area, full, grid) =
        (touched(min, max).intersection(&sink.clip()), sink.full(), sink.grid());
    let inner = [
        Vertex { x: min.x + width, y: min.y + width },
        Vertex { x: max.x - width, y: max.y - width },
    ];
    let hole = covered(inner[0], inner[1]);
    for x in area.columns().step_by(LANES) {
        let (columns, end) = (lane_numbers(simd) + x, area.right * ONE);
        let outer_widths = overlaps(columns, min.x, max.x.min(end)) * full;
        let inner_widths = overlaps(columns, inner[0].x, inner[1].x.min(end)) * full;
        let is_in_hole = hole.left <= x && x + LANES as i32 <= hole.right;
        let mut y = area.top;
        loop {
            if is_in_hole && hole.rows().contains(&y) {
                y = hole.bottom;
            }
            if y >= area.bottom {
                break;
            }
            let areas = outer_widths * overlap(y, min.y, max.y)
                - inner_widths * overlap(y, inner[0].y, inner[1].y);
            sink.blend(grid.address(x, y), (areas + ONE * ONE / 2) >> (2 * SHIFT));
            y += 1;
        }
    }
}

/// How much of row or column `index` lies between two positions, in vertex units.
#[inline(always)]
fn overlap(index: i32, from: i32, to: i32) -> i32 {
    (to.min((index + 1) * ONE) - from.max(index * ONE)).max(0)
}

/// The [`overlap`] in each lane.
#[inline(always)]
fn overlaps<S: Simd, V: SimdInt<S, Element = i32>>(indices: V, from: i32, to: i32) -> V {
    (((indices + 1) << SHIFT).min(to) - (indices << SHIFT).max(from)).max(0)
}

/// The pixels that the rectangle covers wholly.
#[inline(always)]
pub(crate) fn covered(min: Vertex, max: Vertex) -> Bounds {
    let next = |edge: i32| (edge + ONE - 1) >> SHIFT;
    Bounds::new(next(min.x)..max.x >> SHIFT, next(min.y)..max.y >> SHIFT)
}

/// The pixels that the rectangle covers at least in part.
#[inline(always)]
pub(crate) fn touched(min: Vertex, max: Vertex) -> Bounds {
    let past = |edge: i32| (edge + ONE - 1) >> SHIFT;
    Bounds::new(min.x >> SHIFT..past(max.x), min.y >> SHIFT..past(max.y))
}

/// The pixels whose centres are in the rectangle, or on its left or top side.
#[inline(always)]
pub(crate) fn sampled(min: Vertex, max: Vertex) -> Bounds {
    Bounds::new(first_center(min.x)..first_center(max.x), first_center(min.y)..first_center(max.y))
}

/// The first pixel whose centre is at or after `position`.
#[inline(always)]
pub(crate) fn first_center(position: i32) -> i32 {
    (position + ONE / 2 - 1) >> SHIFT
}
