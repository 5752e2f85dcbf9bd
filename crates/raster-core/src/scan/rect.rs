//! Rectangles along the axes.

use fearless_simd::prelude::*;

use super::{CoverageSink, LANES, SpanSink, lane_numbers};
use crate::Bounds;
use crate::geometry::{ONE, SHIFT, Vertex};

#[inline(always)]
pub(crate) fn rect(sink: &mut impl SpanSink, bounds: Bounds) {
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
    let height_in = |y: i32| max.y.min((y + 1) * ONE) - min.y.max(y * ONE);
    let middle = area.left + LANES as i32..area.right - LANES as i32;
    for x in [area.left, middle.end.max(middle.start)].into_iter().filter(|&x| x < area.right) {
        let lefts = (lane_numbers(simd) + x) << SHIFT;
        let widths =
            ((lefts + ONE).min(max.x.min(area.right * ONE)) - lefts.max(min.x)).max(0) * full;
        for y in area.rows() {
            sink.blend(grid.address(x, y), (widths * height_in(y) + ONE * ONE / 2) >> (2 * SHIFT));
        }
    }
    for y in area.rows().filter(|_| !middle.is_empty()) {
        sink.shade(y, middle.start, middle.end, (height_in(y) * full + ONE / 2) >> SHIFT);
    }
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
