//! Logarithms and powers of vectors.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

/// The exponent, and the series 2 atanh((m - 1) / (m + 1)) for the mantissa m. It is within 2e-5, and has the
/// same bits on every processor.
#[inline(always)]
pub(crate) fn log2<S: Simd>(values: f32x16<S>) -> f32x16<S> {
    let bits: u32x16<S> = values.bitcast();
    let exponent: f32x16<S> = ((bits >> 23).cast_signed() - 127).to_float();
    let mantissa: f32x16<S> = (bits & 0x007f_ffff | 1f32.to_bits()).bitcast();
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    let series = ((square * (1.0 / 7.0) + 0.2) * square + 1.0 / 3.0) * square + 1.0;
    exponent + series * ratio * (2.0 / std::f32::consts::LN_2)
}

/// Each base to the power of `exponent`, within a part in a thousand. It is 0 for a base that is not positive.
#[inline(always)]
pub(crate) fn power<S: Simd>(bases: f32x16<S>, exponent: f32) -> f32x16<S> {
    let scaled = (log2(bases.max(f32::MIN_POSITIVE)) * exponent).max(-60.0).min(60.0) + 127.5;
    let whole: i32x16<S> = scaled.to_int();
    let rest = (scaled - whole.to_float::<f32x16<S>>() - 0.5) * std::f32::consts::LN_2;
    let series = (((rest * (1.0 / 24.0) + 1.0 / 6.0) * rest + 0.5) * rest + 1.0) * rest + 1.0;
    let powers = series * (whole << 23).bitcast::<f32x16<S>>();
    bases.simd_gt(0.0).select(powers, f32x16::splat(bases.simd, 0.0))
}
