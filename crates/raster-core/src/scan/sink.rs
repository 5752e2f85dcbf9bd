//! The traits that separate scan conversion from painting.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i32x16, mask32x8};

use crate::geometry::Bounds;
use crate::pixel::Grid;

/// Takes rows of an aliased shape. Scan converters give it no pixel outside its clip.
pub(crate) trait SpanSink {
    /// Never empty.
    fn clip(&self) -> Bounds;

    /// The pixels `left..right` of row `y`; at least one.
    fn span(&mut self, y: i32, left: i32, right: i32);

    /// Paints each of the 16 pixels from (x, y) whose bit is set in `chosen`.
    fn plot_block(&mut self, x: i32, y: i32, chosen: u16);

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

/// Also takes pixels in any order, by their addresses.
pub(crate) trait PixelSink: SpanSink {
    /// How addresses map to pixels.
    fn grid(&self) -> Grid;

    fn plot(&mut self, address: usize);

    /// Paints each of the 8 pixels from `address` that is `chosen`.
    fn plot_masked<S: Simd>(&mut self, address: usize, chosen: mask32x8<S>);
}

/// Takes rows of an anti-aliased shape. Each pixel comes with its alpha: its coverage times
/// [`Self::full`]. Scaling once, in the scan converter, saves a multiplication and a rounding.
pub(crate) trait RowSink<S: Simd> {
    /// The alpha of a pixel that is all covered.
    fn full(&self) -> i32;

    /// A span of one alpha.
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32);

    /// The 16 pixels from (x, y). Those outside the clip must have alpha 0.
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>);
}

/// Also takes small groups of pixels anywhere, by their addresses. Those outside the clip must have
/// alpha 0.
pub(crate) trait CoverageSink<S: Simd>: PixelSink + RowSink<S> {
    /// The 8 pixels from `address`.
    fn blend(&mut self, address: usize, alpha: i32x8<S>);

    /// Two groups of four pixels that do not overlap.
    fn blend_halves(&mut self, addresses: [usize; 2], alpha: i32x8<S>);

    /// Four groups of four pixels. Groups may overlap if the later one has alpha 0 there.
    fn blend_quads(&mut self, addresses: [usize; 4], alpha: i32x16<S>);
}
