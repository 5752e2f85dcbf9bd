//! Flipping the colour bits that are set in the source.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::BlendMode;

#[derive(Clone, Copy)]
pub(super) struct Xor;

impl BlendMode for Xor {
    #[inline(always)]
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        under ^ (source & 0x00ff_ffff)
    }

    /// A bit cannot be flipped in part.
    #[inline(always)]
    fn partial<S: Simd>(
        self,
        source: u32x16<S>,
        coverage: u32x16<S>,
        under: u32x16<S>,
    ) -> u32x16<S> {
        coverage.simd_eq(0).select(under, self.whole(source, under))
    }

    #[inline(always)]
    fn channels<S: Simd>(
        self,
        source: [f32x16<S>; 4],
        mut under: [f32x16<S>; 4],
    ) -> [f32x16<S>; 4] {
        for (under, source) in under[..3].iter_mut().zip(source) {
            let bits = (source + 0.5).to_int::<i32x16<S>>()
                ^ (under.min(255.0) + 0.5).to_int::<i32x16<S>>();
            *under = bits.to_float();
        }
        under
    }
}
