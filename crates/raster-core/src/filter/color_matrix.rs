//! Mixing the channels of each pixel.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use crate::pixel::{Band, SimdLevel, at_level, channels, from_channels};

/// `matrix` is that of a [`FilterStep::ColorMatrix`](crate::FilterStep::ColorMatrix).
pub(super) fn apply(level: SimdLevel, matrix: &[f32; 20], input: &Band, out: &mut Band) {
    at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
        let pixels = input.vector(simd, x, y);
        let is_empty = pixels.simd_lt(1 << 24);
        if is_empty.all_true() {
            return u32x16::splat(simd, 0);
        }
        is_empty.select(u32x16::splat(simd, 0), mixed(matrix, pixels))
    }));
}

#[inline(always)]
fn mixed<S: Simd>(matrix: &[f32; 20], pixels: u32x16<S>) -> u32x16<S> {
    let [blue, green, red, alpha] = channels(pixels);
    let per_alpha = 1.0 / alpha.max(1.0);
    let old = [red * per_alpha, green * per_alpha, blue * per_alpha, alpha * (1.0 / 255.0)];
    let mut new = old;
    for (new, row) in new.iter_mut().zip(matrix.as_chunks::<5>().0) {
        *new = f32x16::splat(pixels.simd, row[4]);
        for (old, &factor) in old.iter().zip(row) {
            *new += *old * factor;
        }
        *new = new.max(0.0).min(1.0);
    }
    let alpha = new[3] * 255.0;
    from_channels([new[2] * alpha, new[1] * alpha, new[0] * alpha, alpha])
}
