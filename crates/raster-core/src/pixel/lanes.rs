//! The widths of vectors, and helpers for their lanes.

use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8, i32x16, mask32x16, u32x16};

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

/// The [`WIDE`] values from `address`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, values: &[u32], address: usize) -> u32x16<S> {
    u32x16::from_slice(simd, &values[address..address + WIDE])
}
