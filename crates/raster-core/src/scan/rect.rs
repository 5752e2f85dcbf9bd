//! Rectangles along the axes.

use fearless_simd::Simd;

use super::{CoverageSink, SpanSink};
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

/// Coverage is the covered width times the covered height, so a row is at most three spans.
#[inline(always)]
pub(crate) fn aa_rect<S: Simd>(sink: &mut impl CoverageSink<S>, min: Vertex, max: Vertex) {
    let bounds = touched(min, max).intersection(&sink.clip());
    let share = |pixel: i32, from: i32, to: i32| to.min((pixel + 1) * ONE) - from.max(pixel * ONE);
    for y in bounds.rows() {
        let height = share(y, min.y, max.y);
        let mut x = bounds.left;
        while x < bounds.right {
            let width = share(x, min.x, max.x);
            let end = if width == ONE { bounds.right.min(max.x >> SHIFT) } else { x + 1 };
            sink.shade(y, x, end, (width * height * sink.full() + ONE * ONE / 2) >> (2 * SHIFT));
            x = end;
        }
    }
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
