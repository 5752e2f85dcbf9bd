//! Making a pixel from those at the same place in two results.

use super::copy;
use crate::compose::{PipelineMemory, Target, blend_layer};
use crate::model::{Blend, Group};
use crate::pixel::{Band, SimdLevel, at_level, channels, faded, from_channels};

#[derive(Clone, Copy, Debug)]
pub(super) enum Combination {
    Blend(Blend),
    /// The top one shows as far as the other is opaque.
    Mask,
    Arithmetic([f32; 4]),
}

impl Combination {
    pub(super) fn apply(
        self,
        level: SimdLevel,
        memory: &mut PipelineMemory,
        results: &mut [Band],
        [top, under]: [usize; 2],
        out: &mut Band,
    ) {
        match self {
            Self::Blend(blend) => {
                copy(&results[under], out);
                let (area, group) = (out.bounds(), Group { blend, ..Group::PLAIN });
                blend_layer(level, memory, &mut results[top], group, &mut Target::new(out, area));
            }
            Self::Mask => at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
                faded(results[top].vector(simd, x, y), results[under].vector(simd, x, y) >> 24)
            })),
            Self::Arithmetic([both, first, second, term]) => {
                at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
                    let mut all = channels(results[top].vector(simd, x, y));
                    for (a, b) in all.iter_mut().zip(channels(results[under].vector(simd, x, y))) {
                        *a = (b * (both / 255.0) + first) * *a + b * second + term * 255.0;
                    }
                    from_channels(all)
                }))
            }
        }
    }
}
