//! The Porter-Duff operators `Add`, `Erase`, `Atop` and `Replace`, which weigh the two pixels by their alphas.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{BlendMode, Channels};
use crate::model::Blend;
use crate::pixel::{faded, mix};

#[derive(Clone, Copy)]
pub(super) struct Operator(pub(super) Blend);

impl BlendMode for Operator {
    #[inline(always)]
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        match self.0 {
            Blend::Add => source.to_bytes().saturating_add(under.to_bytes()).bitcast(),
            Blend::Erase => faded(under, !source >> 24),
            Blend::Atop => mix(source.simd, source, under >> 24, under, source >> 24),
            _ => source,
        }
    }

    #[inline(always)]
    fn channels<S: Simd>(self, source: Channels<S>, mut under: Channels<S>) -> Channels<S> {
        let (source_alpha, under_alpha) = (source[3] * (1.0 / 255.0), under[3] * (1.0 / 255.0));
        for (under, source) in under.iter_mut().zip(source) {
            *under = match self.0 {
                Blend::Add => (*under + source).min(255.0),
                Blend::Erase => *under - *under * source_alpha,
                Blend::Atop => *under + (source * under_alpha - *under * source_alpha),
                _ => source,
            };
        }
        under
    }
}
