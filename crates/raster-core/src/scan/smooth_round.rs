//! Anti-aliased discs and hairline circles, computed for each pixel with no outline.
//!
//! Across one pixel the rim is nearly straight, so coverage is the area of the pixel on the
//! inner side of the tangent. A hairline circle is the difference of two discs. Only operations
//! that IEEE 754 defines to the bit are used, so every SIMD level agrees.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};

use super::{LANES, SmoothSink, lane_numbers};
use crate::Bounds;
use crate::geometry::{HALF, ONE, Vertex};

/// The radii drawn this way. Below, a rim bends too much within a pixel; above, `f32` is too
/// coarse. Others are flattened.
pub(crate) const RADII: RangeInclusive<f64> = 1.5..=4096.0;
/// A pixel whose centre is further than this from a straight edge is not crossed by it.
const CORNER: f32 = 0.72;

/// The pixels that a disc of `radius` can touch.
#[inline(always)]
pub(crate) fn bounds(center: Vertex, radius: f32) -> Bounds {
    let radius = (radius * ONE as f32) as i32 + 1;
    let corner = |sign: i32| Vertex { x: center.x + sign * radius, y: center.y + sign * radius };
    super::rect::touched(corner(-1), corner(1))
}

#[inline(always)]
pub(crate) fn disc<S: Simd>(simd: S, sink: &mut impl SmoothSink<S>, center: Vertex, radius: f32) {
    let rim = straightened(radius);
    Round { center, outer: radius, inner: rim - CORNER, filled: true }.draw(
        simd,
        sink,
        #[inline(always)]
        |probe| probe.inside(rim),
    );
}

#[inline(always)]
pub(crate) fn circle<S: Simd>(simd: S, sink: &mut impl SmoothSink<S>, center: Vertex, radius: f32) {
    let (outside, inside) = (straightened(radius + 0.5), straightened(radius - 0.5));
    Round { center, outer: radius + 0.5, inner: inside - CORNER, filled: false }.draw(
        simd,
        sink,
        #[inline(always)]
        |probe| probe.inside(outside) - probe.inside(inside),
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

impl Round {
    #[inline(always)]
    fn draw<S: Simd>(
        &self,
        simd: S,
        sink: &mut impl SmoothSink<S>,
        area: impl Fn(Probe<S>) -> f32x8<S>,
    ) {
        let bounds = bounds(self.center, self.outer).intersection(&sink.clip());
        let lanes: f32x8<S> = lane_numbers(simd).to_float();
        // Exact: these have 8 bits after the point and at most 13 before.
        let offset = |pixel: i32, center: i32| (pixel * ONE + HALF - center) as f32 / ONE as f32;
        let column = self.center.pixel().x;
        let middle = -offset(column, self.center.x);
        for y in bounds.rows() {
            let rise = offset(y, self.center.y);
            let half_chord = |radius: f32| (radius * radius - rise * rise).max(0.0).sqrt();
            let (outer, inner) = (half_chord(self.outer + CORNER), half_chord(self.inner));
            let mut x = bounds.left.max(column + (middle - outer).ceil() as i32);
            let end = bounds.right.min(column + (middle + outer).floor() as i32 + 1);
            let core = column + (middle - inner).floor() as i32 + 1
                ..end.min(column + (middle + inner).ceil() as i32);
            while x < end {
                if x >= core.start && x < core.end {
                    if self.filled {
                        sink.shade(y, x, core.end, 255);
                    }
                    x = core.end;
                    continue;
                }
                let probe = Probe::new(lanes + offset(x, self.center.x), rise);
                let coverage: i32x8<S> = (area(probe) * 255.0 + 0.5).to_int();
                // Past `end` a tangent can clip a pixel that the circle misses.
                let within = lane_numbers(simd).simd_lt(end - x);
                sink.cover(x, y, within.select(coverage, i32x8::splat(simd, 0)));
                x += LANES as i32;
            }
        }
    }
}

/// A vector of pixels, as seen from the centre.
#[derive(Clone, Copy)]
struct Probe<S: Simd> {
    distance: f32x8<S>,
    /// The smaller of the offsets along the axes, and the mean of the two.
    minor: f32x8<S>,
    mean: f32x8<S>,
    /// One over twice their product.
    scale: f32x8<S>,
}

impl<S: Simd> Probe<S> {
    #[inline(always)]
    fn new(across: f32x8<S>, down: f32) -> Self {
        // Keeps the division finite on the axes, at no visible cost.
        const LEAST: f32 = 1.0 / 1024.0;
        let (x, y) = (across.abs().max(LEAST), down.abs().max(LEAST));
        let scale = f32x8::splat(x.simd, 0.5) / (x * y);
        Self { distance: (x * x + y * y).sqrt(), minor: x.min(y), mean: (x + y) * 0.5, scale }
    }

    /// The area inside the tangent to a circle of `radius`.
    ///
    /// The tangent cuts a triangle or a trapezoid off the pixel. With the normal (a, b), a >= b,
    /// and the corner at depth e beyond the tangent, that area is q(2e - q) / 2ab for
    /// q = min(e, b). Scaling all lengths by the distance cancels, and saves normalizing.
    #[inline(always)]
    fn inside(self, radius: f32) -> f32x8<S> {
        let beyond = self.distance - radius;
        let depth = (self.mean - beyond.abs() * self.distance).max(0.0);
        let side = depth.min(self.minor);
        let cut = side * (depth + depth - side) * self.scale;
        beyond.simd_lt(0.0).select(-cut + 1.0, cut)
    }
}
