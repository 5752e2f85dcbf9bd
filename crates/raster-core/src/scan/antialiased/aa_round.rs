//! Anti-aliased discs and rings, computed for each pixel with no outline.
//!
//! Across one pixel the rim is nearly straight, so coverage is the area of the pixel on the inner
//! side of the tangent. For the unit normal (a, b), with a >= b, and a corner at depth e past the
//! tangent, the area cut off is q(2e - q) / 2ab, where q = min(e, b). A ring is the
//! difference of two discs.
//!
//! The rim's curvature causes an error of at most 8/255 for a disc and 16/255 for a ring, at the smallest
//! radius. Offsets from the centre have 13 integer bits and 8 fractional ones, so they are exact in
//! `f32`. Only operations that IEEE 754 defines to the bit are used, so every SIMD level agrees.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use crate::geometry::{Bounds, HALF, ONE, Vertex};
use crate::pixel::{LANES, half_numbers, halves, lane_numbers};
use crate::scan::{CoverageSink, rect};

/// The radii drawn this way. Below, a rim bends too much within a pixel; above, `f32` is too coarse.
pub(crate) const RADII: RangeInclusive<f64> = 1.5..=4096.0;
/// The least radius of the hole in a ring.
pub(crate) const MIN_HOLE: f32 = 1.0;
/// A pixel whose centre is further than this from a straight edge is not crossed by it.
pub(super) const HALF_DIAGONAL: f32 = 0.72;

/// The pixels that a disc of `radius` can touch: those whose centres are within [`HALF_DIAGONAL`] of it.
#[inline(always)]
pub(crate) fn bounds(center: Vertex, radius: f32) -> Bounds {
    let reach = ((radius + HALF_DIAGONAL) * ONE as f32) as i32;
    let corner = |sign: i32| Vertex { x: center.x + sign * reach, y: center.y + sign * reach };
    rect::sampled(corner(-1), corner(1))
}

#[inline(always)]
pub(crate) fn disc<S: Simd>(simd: S, sink: &mut impl CoverageSink<S>, center: Vertex, radius: f32) {
    debug_assert!(RADII.contains(&radius.into()));
    let rim = area_corrected(radius);
    Round { center, outer: radius, inner: rim - HALF_DIAGONAL, filled: true }.draw(
        simd,
        sink,
        #[inline(always)]
        |offsets| offsets.coverage(offsets.distance - rim),
    );
}

#[inline(always)]
pub(crate) fn ring<S: Simd>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    center: Vertex,
    [inner, outer]: [f32; 2],
) {
    debug_assert!(MIN_HOLE <= inner && inner <= outer);
    let (outside, inside) = (area_corrected(outer), area_corrected(inner));
    let (middle, half_width) = ((outside + inside) / 2.0, (outside - inside) / 2.0);
    Round { center, outer, inner: inside - HALF_DIAGONAL, filled: false }.draw(
        simd,
        sink,
        #[inline(always)]
        |offsets| {
            let off = (offsets.distance - middle).abs();
            offsets.coverage(off - half_width) - offsets.cut_area(off + half_width)
        },
    );
}

/// A tangent lies outside its circle, by a mean of 1/24r across a pixel. Taken at this smaller radius,
/// it leaves the area right.
#[inline(always)]
fn area_corrected(radius: f32) -> f32 {
    (radius * radius - 1.0 / 12.0).sqrt()
}

struct Round {
    center: Vertex,
    /// The radius of the shape.
    outer: f32,
    /// Pixels with centres nearer than this are all full, or all empty.
    inner: f32,
    filled: bool,
}

/// Where the rim is on [`LANES`] rows.
struct RimSpans {
    /// The first pixel past the left part, and the first of the right part.
    left_end: [i32; LANES],
    right_start: [i32; LANES],
    /// The most pixels in either part.
    length: [i32; LANES],
}

impl Round {
    #[inline(always)]
    fn draw<S: Simd>(
        &self,
        simd: S,
        sink: &mut impl CoverageSink<S>,
        coverage: impl Fn(RadialOffsets<S>) -> f32x8<S>,
    ) {
        let (bounds, clip, grid) = (bounds(self.center, self.outer), sink.clip(), sink.grid());
        let (area, full) = (bounds.intersection(&clip), f32x8::splat(simd, sink.full() as f32));
        if area.is_empty() {
            return;
        }
        let alpha = {
            #[inline(always)]
            |dx: f32x8<S>, y: i32, full: f32x8<S>| -> i32x8<S> {
                let dy = offsets(i32x8::splat(simd, y), self.center.y);
                (coverage(RadialOffsets::new(dx, dy)) * full + 0.5).to_int()
            }
        };
        // A small one is a single column of vectors.
        if area.width() as usize <= LANES {
            let dx = offsets(lane_numbers(simd) + area.left, self.center.x);
            let full = lane_numbers(simd)
                .simd_lt(area.right - area.left)
                .select(full, f32x8::splat(simd, 0.0));
            for y in area.rows() {
                sink.blend(grid.address(area.left, y), alpha(dx, y, full));
            }
            return;
        }

        let is_unclipped = clip.surrounds(&bounds.grown(4).with_rows(area.rows()));
        for top in area.rows().step_by(LANES) {
            let rim_spans = self.rim_spans(simd, top);
            for (row, y) in (0..LANES).zip(top..area.bottom) {
                let (left_end, right_start, length) =
                    (rim_spans.left_end[row], rim_spans.right_start[row], rim_spans.length[row]);
                if self.filled && left_end.max(clip.left) < right_start.min(clip.right) {
                    sink.shade(
                        y,
                        left_end.max(clip.left),
                        right_start.min(clip.right),
                        sink.full(),
                    );
                }
                if is_unclipped {
                    // A rim is mostly under four pixels thick, so one vector does both sides.
                    let mut done = 0;
                    while done < length {
                        let (left, right) = (left_end - done - 4, right_start + done);
                        let dx =
                            offsets(halves(simd, left, right) + half_numbers(simd), self.center.x);
                        sink.blend_halves(
                            [grid.address(left, y), grid.address(right, y)],
                            alpha(dx, y, full),
                        );
                        done += 4;
                    }
                    continue;
                }
                for (start, end) in
                    [(left_end - length, left_end), (right_start, right_start + length)]
                {
                    let end = end.min(clip.right);
                    for x in (start.max(clip.left)..end).step_by(LANES) {
                        let full = lane_numbers(simd)
                            .simd_lt(end - x)
                            .select(full, f32x8::splat(simd, 0.0));
                        sink.blend(
                            grid.address(x, y),
                            alpha(offsets(lane_numbers(simd) + x, self.center.x), y, full),
                        );
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn rim_spans<S: Simd>(&self, simd: S, top: i32) -> RimSpans {
        let dy = offsets(lane_numbers(simd) + top, self.center.y);
        let (reach, squares) = (self.outer + HALF_DIAGONAL, dy * dy);
        let outer = (-squares + reach * reach).max(0.0).sqrt();
        let inner = (-squares + self.inner * self.inner).max(0.0).sqrt();
        let (column, middle) =
            (self.center.pixel().x, ((self.center.x & (ONE - 1)) - HALF) as f32 / ONE as f32);
        let left_end: i32x8<S> = (-inner + middle).floor().to_int();
        let right_start: i32x8<S> = (inner + middle).floor().to_int();
        RimSpans {
            left_end: (left_end + (column + 1)).to_array(),
            right_start: (right_start + (column + 1)).to_array(),
            length: (outer - inner).ceil().to_int::<i32x8<S>>().to_array(),
        }
    }
}

/// From `center` to the centres of `pixels`. The result is exact.
#[inline(always)]
fn offsets<S: Simd>(pixels: i32x8<S>, center: i32) -> f32x8<S> {
    let units: f32x8<S> = ((pixels << 8) + (HALF - center)).to_float();
    units * (1.0 / ONE as f32)
}

/// A vector of pixels, as seen from the centre.
#[derive(Clone, Copy)]
struct RadialOffsets<S: Simd> {
    distance: f32x8<S>,
    /// The smaller of the offsets along the axes, and the mean of the two.
    minor: f32x8<S>,
    mean: f32x8<S>,
    /// One over twice their product.
    scale: f32x8<S>,
}

impl<S: Simd> RadialOffsets<S> {
    #[inline(always)]
    fn new(dx: f32x8<S>, dy: f32x8<S>) -> Self {
        // Keeps the division finite on the axes, at no visible cost.
        const LEAST: f32 = 1.0 / 1024.0;
        let (x, y) = (dx.abs().max(LEAST), dy.abs().max(LEAST));
        let scale = f32x8::splat(x.simd, 0.5) / (x * y);
        Self { distance: (x * x + y * y).sqrt(), minor: x.min(y), mean: (x + y) * 0.5, scale }
    }

    /// The area inside a tangent, given the signed distance from it to the pixel's centre: positive outside.
    ///
    /// Scaling all lengths by the distance cancels in the formula, and saves normalizing.
    #[inline(always)]
    fn coverage(self, outside: f32x8<S>) -> f32x8<S> {
        let cut = self.cut_area(outside.abs());
        outside.simd_lt(0.0).select(-cut + 1.0, cut)
    }

    /// The area past a tangent that is `gap` from the pixel's centre: a triangle or a trapezoid.
    #[inline(always)]
    fn cut_area(self, gap: f32x8<S>) -> f32x8<S> {
        let depth = (self.mean - gap * self.distance).max(0.0);
        let side = depth.min(self.minor);
        side * (depth + depth - side) * self.scale
    }
}
