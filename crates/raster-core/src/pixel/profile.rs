//! The share of a pixel that a straight strip covers.
//!
//! Seen along a unit normal with components a >= b >= 0, a pixel's area is spread as a trapezoid.
//! The share that lies less than t past its centre is 1/2 + t/a - e|e| / 2ab, where t is first limited
//! to (a + b)/2 either way, and e is what it then has beyond (a - b)/2. A strip is the difference of
//! two such half-planes. The formula is exact, so a line has the same weight at every angle.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

#[derive(Clone, Copy, Debug)]
pub(crate) struct StripProfile {
    half_width: f32,
    /// From a pixel's centre to its far corners, and to its near ones, along the normal.
    outer: f32,
    inner: f32,
    /// 1/a and 1/2ab.
    linear: f32,
    quadratic: f32,
}

impl StripProfile {
    #[inline(always)]
    pub(crate) fn new([x, y]: [f32; 2], half_width: f32) -> Self {
        // The least b keeps the division finite on the axes, and costs under 1/1000 of coverage.
        let (a, b) = (x.abs().max(y.abs()), x.abs().min(y.abs()).max(1.0 / 256.0));
        let quadratic = 0.5 / (a * b);
        Self {
            half_width,
            outer: (a + b) / 2.0,
            inner: (a - b) / 2.0,
            linear: 2.0 * b * quadratic,
            quadratic,
        }
    }

    /// A pixel whose centre is further than this from the middle of the strip is not touched.
    #[inline(always)]
    pub(crate) fn reach(&self) -> f32 {
        self.half_width + self.outer
    }

    /// The coverage of the pixels whose centres are `distance` from the middle of the strip.
    #[inline(always)]
    pub(crate) fn coverage<S: Simd>(&self, distance: f32x16<S>) -> f32x16<S> {
        let distance = distance.abs();
        let near = (self.half_width - distance).max(-self.outer).min(self.outer);
        let far = (distance + self.half_width).min(self.outer);
        let (near_excess, far_excess) =
            (near - near.max(-self.inner).min(self.inner), (far - self.inner).max(0.0));
        (near + far) * self.linear
            - (near_excess * near_excess.abs() + far_excess * far_excess) * self.quadratic
    }
}
