//! The line between scanning and painting.

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use crate::Bounds;
use crate::paint::Grid;

/// Pixels in a vector. Most spans and edges are short, so wider ones would be mostly idle.
pub(crate) const LANES: usize = 8;

/// 0, 1, 2 and so on.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> i32x8<S> {
    [0, 1, 2, 3, 4, 5, 6, 7].simd_into(simd)
}

/// Takes the pixels of an aliased shape. Scan converters give it none outside its clip.
pub(crate) trait Sink {
    /// Never empty.
    fn clip(&self) -> Bounds;

    /// How addresses map to pixels.
    fn grid(&self) -> Grid;

    fn plot(&mut self, address: usize);

    /// The pixels `left..right` of row `y`; at least one.
    fn span(&mut self, y: i32, left: i32, right: i32);

    /// What the clip leaves of the pixels `left..right` in one of its rows.
    #[inline(always)]
    fn clipped_span(&mut self, y: i32, left: i32, right: i32) {
        let clip = self.clip();
        let (left, right) = (left.max(clip.left), right.min(clip.right));
        if left < right {
            self.span(y, left, right);
        }
    }
}

/// Takes the pixels of an anti-aliased shape, each with its coverage from 0 to 255.
pub(crate) trait SmoothSink<S: Simd>: Sink {
    /// A span of one coverage.
    fn shade(&mut self, y: i32, left: i32, right: i32, coverage: u32);

    /// The [`LANES`] pixels from (x, y). Those right of the clip are ignored; any left of it
    /// must be in the band, and have no coverage.
    fn cover(&mut self, x: i32, y: i32, coverage: i32x8<S>);
}
