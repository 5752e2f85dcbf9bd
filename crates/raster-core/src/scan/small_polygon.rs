//! Small triangles and quadrilaterals, of which meshes are made. Each pixel of the bounding box is worked out directly,
//! which for so few pixels is faster than an edge table or an accumulator.
//!
//! Aliased, a centre p is inside if (b - a) x (p - a) >= 0 for each clockwise edge from a to b, less
//! one unless the edge is a top or left one. The box is at most 24 by 64 pixels, so in vertex units
//! each product is below 2^28.
//!
//! Anti-aliased, let A(y) be the signed area that a column has right of an edge and above y. It is
//! linear while the edge is beside the column, and quadratic while the edge crosses it. A pixel's
//! coverage is |A(y + 1) - A(y)|, summed over the edges. Coordinates are relative to the box, so
//! they are exact in `f32`, and the result is within 3/255 of the area.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use super::{CoverageSink, PixelSink, rect};
use crate::geometry::{Bounds, HALF, ONE, Vertex};
use crate::pixel::{LANES, lane_numbers};

/// The largest box, in vertex units. It also keeps the products below within `i32`.
const WIDEST: u32 = 24 * ONE as u32;
const TALLEST: u32 = 64 * ONE as u32;

/// Whether a polygon with these extremes is small.
#[inline(always)]
pub(crate) fn is_small(min: Vertex, max: Vertex) -> bool {
    max.x.abs_diff(min.x) <= WIDEST && max.y.abs_diff(min.y) <= TALLEST
}

/// A pixel is in if its centre is on the inner side of all three edges, or on a top or left one.
#[inline(always)]
pub(crate) fn aliased<S: Simd>(simd: S, sink: &mut impl PixelSink, corners: [Vertex; 3]) {
    let (min, max) = Vertex::extremes(&corners);
    debug_assert!(is_small(min, max));
    let area = rect::sampled(min, max).intersection(&sink.clip());
    let [a, b, c] = corners;
    let clockwise = (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
    let (b, c) = std::hint::select_unpredictable(clockwise, (b, c), (c, b));

    let mut x = area.left;
    while x < area.right && area.top < area.bottom {
        let centers = (lane_numbers(simd) + x) * ONE + HALF;
        let (mut sides, mut steps) = ([centers; 3], [0; 3]);
        for (index, (from, to)) in [(a, b), (b, c), (c, a)].into_iter().enumerate() {
            let (width, height) = (to.x - from.x, to.y - from.y);
            let is_top_or_left = (height < 0) | ((height == 0) & (width > 0));
            let at_top = width * (area.top * ONE + HALF - from.y) - i32::from(!is_top_or_left);
            (sides[index], steps[index]) = ((centers - from.x) * -height + at_top, width * ONE);
        }
        let (in_clip, mut address) =
            (lane_numbers(simd).simd_lt(area.right - x), sink.grid().address(x, area.top));
        for _ in area.rows() {
            sink.plot_masked(address, (sides[0] | sides[1] | sides[2]).simd_ge(0) & in_clip);
            sides = [sides[0] + steps[0], sides[1] + steps[1], sides[2] + steps[2]];
            address += sink.grid().stride;
        }
        x += LANES as i32;
    }
}

/// The area of the polygon above a line is a sum over its edges, so a row's is a difference.
#[inline(always)]
pub(crate) fn antialiased<S: Simd, const N: usize>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    corners: [Vertex; N],
) {
    let (min, max) = Vertex::extremes(&corners);
    debug_assert!(is_small(min, max));
    let bounds: Bounds = rect::touched(min, max);
    let area = bounds.intersection(&sink.clip());
    // Relative to the box and not to the clip, so that rounding is the same from any start.
    let local = |vertex: Vertex| {
        [vertex.x - bounds.left * ONE, vertex.y - bounds.top * ONE].map(|it| it as f32 / ONE as f32)
    };
    let corners = corners.map(local);

    let mut x = area.left;
    while x < area.right && area.top < area.bottom {
        let rights: f32x8<S> = (lane_numbers(simd) + (x - bounds.left + 1)).to_float();
        let mut edges = [Side::new(rights, corners[0], corners[1]); N];
        for at in 1..N {
            edges[at] = Side::new(rights, corners[at], corners[(at + 1) % N]);
        }
        let in_clip = lane_numbers(simd).simd_lt(area.right - x);
        let full = in_clip.select(f32x8::splat(simd, sink.full() as f32), f32x8::splat(simd, 0.0));
        let mut y = f32x8::splat(simd, (area.top - bounds.top) as f32);
        let (mut above, mut address) = (area_above(&edges, y), sink.grid().address(x, area.top));
        for _ in area.rows() {
            y += 1.0;
            let to_bottom = area_above(&edges, y);
            let alpha: i32x8<S> = ((to_bottom - above).abs().min(1.0) * full + 0.5).to_int();
            sink.blend(address, alpha);
            (above, address) = (to_bottom, address + sink.grid().stride);
        }
        x += LANES as i32;
    }
}

#[inline(always)]
fn area_above<S: Simd, const N: usize>(edges: &[Side<S>; N], y: f32x8<S>) -> f32x8<S> {
    let mut area = edges[0].area_above(y);
    for edge in &edges[1..] {
        area += edge.area_above(y);
    }
    area
}

/// An edge, as each of a vector of columns sees it.
///
/// Going down the edge, the width that a column has to its right is constant, then changes
/// linearly while the edge is in the column, then is constant again.
#[derive(Clone, Copy)]
struct Side<S: Simd> {
    top: f32,
    bottom: f32,
    /// Where the edge enters and leaves the column.
    enters: f32x8<S>,
    leaves: f32x8<S>,
    /// The last width, what it has lost by then, and half the rate of that; signed by direction.
    last: f32x8<S>,
    lost: f32x8<S>,
    half_slope: f32,
}

impl<S: Simd> Side<S> {
    /// `rights` has the right side of each column.
    #[inline(always)]
    fn new(rights: f32x8<S>, from: [f32; 2], to: [f32; 2]) -> Self {
        let (width, height) = (to[0] - from[0], to[1] - from[1]);
        let ratio = |a: f32, b: f32| std::hint::select_unpredictable(b == 0.0, 0.0, a / b);
        let (top, bottom, sign) = (from[1].min(to[1]), from[1].max(to[1]), 1f32.copysign(height));
        let (upper, lower) =
            std::hint::select_unpredictable(height < 0.0, (to[0], from[0]), (from[0], to[0]));
        let (first, last) =
            ((rights - upper).max(0.0).min(1.0), (rights - lower).max(0.0).min(1.0));
        let descent = ratio(height, width);
        let at_right = (rights - upper) * descent + top;
        let at_left = at_right - descent;
        Self {
            top,
            bottom,
            enters: at_left.min(at_right).max(top),
            leaves: at_left.max(at_right).max(top),
            last: last * sign,
            lost: (first - last) * sign,
            half_slope: 0.5 * sign * ratio(width, height),
        }
    }

    /// The signed area right of the edge and above `y`, less a constant.
    #[inline(always)]
    fn area_above(&self, y: f32x8<S>) -> f32x8<S> {
        let y = y.max(self.top).min(self.bottom);
        let until = y.min(self.leaves);
        let within = (until - self.enters).max(0.0);
        self.last * y + self.lost * until - within * within * self.half_slope
    }
}
