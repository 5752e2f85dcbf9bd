//! The traits that separate scan conversion from painting.

use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8, i32x16, mask32x8, mask32x16};

use crate::Bounds;
use crate::grid::Grid;

/// Pixels in a vector. Most spans and edges are short, so wider ones would be mostly idle.
pub(crate) const LANES: usize = 8;

/// Pixels in a vector, where whole rows are gone through.
pub(crate) const WIDE: usize = 16;

/// Pixels in a quarter of a wide vector, which can lie anywhere.
pub(crate) const QUAD: usize = 4;

/// 0, 1, 2, 3, four times.
#[inline(always)]
pub(crate) fn quad_numbers<S: Simd>(simd: S) -> i32x16<S> {
    half_numbers(simd).combine(half_numbers(simd))
}

/// A vector whose quarters each hold one of `values`.
#[inline(always)]
pub(crate) fn each_four_times<S: Simd>(values: i32x4<S>) -> i32x16<S> {
    i32x16::from_fn(
        values.simd,
        #[inline(always)]
        |lane| values[lane / QUAD],
    )
}

/// The first `count` of [`WIDE`] lanes.
#[inline(always)]
pub(crate) fn first_lanes<S: Simd>(simd: S, count: i32) -> mask32x16<S> {
    wide_numbers(simd).simd_lt(count)
}

/// 0, 1, 2 and so on, in [`WIDE`] lanes.
#[inline(always)]
pub(crate) fn wide_numbers<S: Simd>(simd: S) -> i32x16<S> {
    lane_numbers(simd).combine(lane_numbers(simd) + LANES as i32)
}

/// Each lane's value, plus those of the lanes before it.
#[inline(always)]
pub(crate) fn running_sums<S: Simd>(values: i32x16<S>) -> i32x16<S> {
    let sums = values + values.shift_elements_right::<1>(0);
    let sums = sums + sums.shift_elements_right::<2>(0);
    let sums = sums + sums.shift_elements_right::<4>(0);
    sums + sums.shift_elements_right::<8>(0)
}

/// The indices of the bits that are set, from the lowest.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(index)
    })
}

/// 0, 1, 2 and so on.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> i32x8<S> {
    [0, 1, 2, 3, 4, 5, 6, 7].simd_into(simd)
}

/// A vector whose halves hold `first` and `second`.
#[inline(always)]
pub(crate) fn halves<S: Simd>(simd: S, first: i32, second: i32) -> i32x8<S> {
    simd.splat_i32x4(first).combine(simd.splat_i32x4(second))
}

/// 0, 1, 2, 3, twice.
#[inline(always)]
pub(crate) fn half_numbers<S: Simd>(simd: S) -> i32x8<S> {
    [0, 1, 2, 3, 0, 1, 2, 3].simd_into(simd)
}

/// Takes the pixels of an aliased shape. Scan converters give it none outside its clip.
pub(crate) trait SpanSink {
    /// Never empty.
    fn clip(&self) -> Bounds;

    /// How addresses map to pixels.
    fn grid(&self) -> Grid;

    fn plot(&mut self, address: usize);

    /// The pixels `left..right` of row `y`; at least one.
    fn span(&mut self, y: i32, left: i32, right: i32);

    /// Those of the [`LANES`] pixels from `address` that are `chosen`.
    #[inline(always)]
    fn plot_masked<S: Simd>(&mut self, address: usize, chosen: mask32x8<S>) {
        self.plot_wide(address, chosen.to_bitmask() as u16);
    }

    /// The same for [`WIDE`] pixels, with a bit for each.
    fn plot_wide(&mut self, address: usize, chosen: u16);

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

/// Takes rows of an anti-aliased shape. Each pixel comes with its alpha: its coverage times
/// [`Self::full`]. Scaling once, in the scan converter, saves a multiplication and a rounding.
pub(crate) trait RowSink<S: Simd> {
    /// The alpha of a pixel that is all covered.
    fn full(&self) -> i32;

    /// A span of one alpha.
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32);

    /// The [`WIDE`] pixels from (x, y). Those outside the clip must have alpha 0.
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>);
}

/// Also takes small groups of pixels anywhere, by their addresses. Those outside the clip must have
/// alpha 0.
pub(crate) trait CoverageSink<S: Simd>: SpanSink + RowSink<S> {
    /// The [`LANES`] pixels from `address`.
    fn blend(&mut self, address: usize, alpha: i32x8<S>);

    /// Two groups of four pixels that do not overlap.
    fn blend_halves(&mut self, addresses: [usize; 2], alpha: i32x8<S>);

    /// Four groups of four pixels. Groups may overlap if the later one has alpha 0 there.
    fn blend_quads(&mut self, addresses: [usize; 4], alpha: i32x16<S>);
}
