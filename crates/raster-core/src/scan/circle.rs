//! Aliased hairline circles: Michener's pixels, found a row at a time.
//!
//! In its octant, where a <= b, Michener's walk keeps the largest b for which
//! a^2 + b(b - 1) < R^2: that is its decision value, halved. Solving for either coordinate gives
//! any row directly, as spans, so no pixel on an axis or a diagonal comes twice.

use super::Sink;
use crate::geometry::Pixel;

#[inline(always)]
pub(crate) fn circle(sink: &mut impl Sink, center: Pixel, radius: i32) {
    let clip = sink.clip();
    for y in clip.top.max(center.y - radius)..clip.bottom.min(center.y + radius + 1) {
        let row = (y - center.y).abs();
        let outer = half_width(radius, row);
        let inner = if row == radius { 0 } else { outer.min(half_width(radius, row + 1) + 1) };
        sink.clipped_span(y, center.x - outer, center.x - inner + 1);
        sink.clipped_span(y, center.x + inner.max(1), center.x + outer + 1);
    }
}

/// How far the circle reaches sideways, `row` rows from its centre.
#[inline(always)]
fn half_width(radius: i32, row: i32) -> i32 {
    // Below 2^52 the square root of an integer never rounds up to a whole number.
    let root = |square: i64| (square.max(0) as f64).sqrt() as i32;
    let (radius, row) = (i64::from(radius), i64::from(row));
    let as_larger = (root(4 * (radius * radius - row * row) - 3) + 1) / 2;
    if i64::from(as_larger) >= row {
        as_larger
    } else {
        root(radius * radius - row * (row - 1) - 1)
    }
}
