//! Laying the source on top, as far as it is opaque.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::BlendMode;
use crate::pixel::{faded, mix, product};

#[derive(Clone, Copy)]
pub(in crate::compose) struct Over;

impl BlendMode for Over {
    #[inline(always)]
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        if source.simd_ge(0xff00_0000).all_true() {
            return source;
        }
        // `Xor` can leave a channel above alpha, so the sum could overflow.
        source.to_bytes().saturating_add(faded(under, !source >> 24).to_bytes()).bitcast()
    }

    #[inline(always)]
    fn partial<S: Simd>(
        self,
        source: u32x16<S>,
        coverage: u32x16<S>,
        under: u32x16<S>,
    ) -> u32x16<S> {
        mix(source.simd, source, coverage, under, product(source >> 24, coverage))
    }

    #[inline(always)]
    fn channels<S: Simd>(
        self,
        source: [f32x16<S>; 4],
        mut under: [f32x16<S>; 4],
    ) -> [f32x16<S>; 4] {
        let opacity = source[3] * (1.0 / 255.0);
        for (under, source) in under.iter_mut().zip(source) {
            // The change is found first, since one minus a faint alpha would round.
            *under += source - *under * opacity;
        }
        under
    }
}
