//! Anti-aliased discs and hairline circles, computed for each pixel with no outline.
//!
//! Across one pixel the rim is nearly straight, so coverage is the area of the pixel on the inner
//! side of the tangent. For the unit normal (a, b), with a >= b, and a corner at depth e past the
//! tangent, the area cut off is q(2e - q) / 2ab, where q = min(e, b). A hairline circle is the
//! difference of two discs.
//!
//! The rim's curvature costs at most 8/255 for a disc and 16/255 for a circle, at the smallest
//! radius. Offsets from the centre have 13 bits before the point and 8 after, so they are exact in
//! `f32`. Only operations that IEEE 754 defines to the bit are used, so every SIMD level agrees.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use super::{CoverageSink, LANES, half_numbers, halves, lane_numbers};
use crate::Bounds;
use crate::geometry::{HALF, ONE, Vertex};

/// The radii drawn this way. Below, a rim bends too much within a pixel; above, `f32` is too
/// coarse. Others are flattened.
pub(crate) const RADII: RangeInclusive<f64> = 1.5..=4096.0;
/// A pixel whose centre is further than this from a straight edge is not crossed by it.
const CORNER: f32 = 0.72;

/// The pixels that a disc of `radius` can touch: those whose centres are within [`CORNER`] of it.
#[inline(always)]
pub(crate) fn bounds(center: Vertex, radius: f32) -> Bounds {
    let reach = ((radius + CORNER) * ONE as f32) as i32;
    let corner = |sign: i32| Vertex { x: center.x + sign * reach, y: center.y + sign * reach };
    super::rect::sampled(corner(-1), corner(1))
}

#[inline(always)]
pub(crate) fn disc<S: Simd>(simd: S, sink: &mut impl CoverageSink<S>, center: Vertex, radius: f32) {
    debug_assert!(RADII.contains(&radius.into()));
    let rim = straightened(radius);
    Round { center, outer: radius, inner: rim - CORNER, filled: true }.draw(
        simd,
        sink,
        #[inline(always)]
        |offsets| offsets.within(offsets.distance - rim),
    );
}

#[inline(always)]
pub(crate) fn circle<S: Simd>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    center: Vertex,
    radius: f32,
) {
    let (outside, inside) = (straightened(radius + 0.5), straightened(radius - 0.5));
    let (middle, half_width) = ((outside + inside) / 2.0, (outside - inside) / 2.0);
    Round { center, outer: radius + 0.5, inner: inside - CORNER, filled: false }.draw(
        simd,
        sink,
        #[inline(always)]
        |offsets| {
            let off = (offsets.distance - middle).abs();
            offsets.within(off - half_width) - offsets.corner_beyond(off + half_width)
        },
    );
}

/// A tangent lies outside its circle. Taken at this radius instead, it adds no area.
#[inline(always)]
fn straightened(radius: f32) -> f32 {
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
struct Chords {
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
            |across: f32x8<S>, y: i32, full: f32x8<S>| -> i32x8<S> {
                let down = offsets(i32x8::splat(simd, y), self.center.y);
                (coverage(RadialOffsets::new(across, down)) * full + 0.5).to_int()
            }
        };
        // A small one is a single column of vectors.
        if area.width() as usize <= LANES {
            let across = offsets(lane_numbers(simd) + area.left, self.center.x);
            let full = lane_numbers(simd)
                .simd_lt(area.right - area.left)
                .select(full, f32x8::splat(simd, 0.0));
            for y in area.rows() {
                sink.blend(grid.address(area.left, y), alpha(across, y, full));
            }
            return;
        }

        let is_whole = clip.surrounds(&bounds.grown(4).with_rows(area.rows()));
        for top in area.rows().step_by(LANES) {
            let chords = self.chords(simd, top);
            for (row, y) in (0..LANES).zip(top..area.bottom) {
                let (left_end, right_start, length) =
                    (chords.left_end[row], chords.right_start[row], chords.length[row]);
                if self.filled && left_end.max(clip.left) < right_start.min(clip.right) {
                    sink.shade(
                        y,
                        left_end.max(clip.left),
                        right_start.min(clip.right),
                        sink.full(),
                    );
                }
                if is_whole {
                    // A rim is mostly under four pixels thick, so one vector does both sides.
                    let mut done = 0;
                    while done < length {
                        let (left, right) = (left_end - done - 4, right_start + done);
                        let across =
                            offsets(halves(simd, left, right) + half_numbers(simd), self.center.x);
                        sink.blend_halves(
                            [grid.address(left, y), grid.address(right, y)],
                            alpha(across, y, full),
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
    fn chords<S: Simd>(&self, simd: S, top: i32) -> Chords {
        let down = offsets(lane_numbers(simd) + top, self.center.y);
        let (reach, squares) = (self.outer + CORNER, down * down);
        let outer = (-squares + reach * reach).max(0.0).sqrt();
        let inner = (-squares + self.inner * self.inner).max(0.0).sqrt();
        let (column, middle) =
            (self.center.pixel().x, ((self.center.x & (ONE - 1)) - HALF) as f32 / ONE as f32);
        let left_end: i32x8<S> = (-inner + middle).floor().to_int();
        let right_start: i32x8<S> = (inner + middle).floor().to_int();
        Chords {
            left_end: (left_end + (column + 1)).to_array(),
            right_start: (right_start + (column + 1)).to_array(),
            length: (outer - inner).ceil().to_int::<i32x8<S>>().to_array(),
        }
    }
}

/// From `center` to the centres of `pixels`. Exact: 8 bits after the point and 13 before.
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
    fn new(across: f32x8<S>, down: f32x8<S>) -> Self {
        // Keeps the division finite on the axes, at no visible cost.
        const LEAST: f32 = 1.0 / 1024.0;
        let (x, y) = (across.abs().max(LEAST), down.abs().max(LEAST));
        let scale = f32x8::splat(x.simd, 0.5) / (x * y);
        Self { distance: (x * x + y * y).sqrt(), minor: x.min(y), mean: (x + y) * 0.5, scale }
    }

    /// The area on the inner side of a tangent that the pixel's centre is `beyond`.
    ///
    /// The tangent cuts a triangle or a trapezoid off the pixel. With the normal (a, b), a >= b,
    /// and the corner at depth e past the tangent, that area is q(2e - q) / 2ab for
    /// q = min(e, b). Scaling all lengths by the distance cancels, and saves normalizing.
    #[inline(always)]
    fn within(self, beyond: f32x8<S>) -> f32x8<S> {
        let depth = (self.mean - beyond.abs() * self.distance).max(0.0);
        let side = depth.min(self.minor);
        let cut = side * (depth + depth - side) * self.scale;
        beyond.simd_lt(0.0).select(-cut + 1.0, cut)
    }

    /// The area past a tangent at least half a pixel from the centre, which is only a triangle.
    #[inline(always)]
    fn corner_beyond(self, gap: f32x8<S>) -> f32x8<S> {
        let depth = (self.mean - gap * self.distance).max(0.0);
        depth * depth * self.scale
    }
}
