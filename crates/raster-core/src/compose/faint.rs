//! Blending faint paint, with 16 more bits for each channel in the band's [residuals](crate::Residuals).
//!
//! One colour is blended in 16-bit lanes. A channel moves towards the colour by its alpha times their
//! difference d, which is at most 255. The alpha is taken as w / 2^(14 + e), where the exponent e is as large
//! as keeps the weight w below 2^14. The high half of (d << 7) * w is then the step, in units of
//! 2^-(5 + e) levels. Its fraction is added to the residual, and its whole part and the carry to the channel.
//! A step is rounded down by less than a unit, and never passes the colour.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::blend::blend_channels;
use super::solid_ops::{Chosen, Lanes, where_chosen};
use super::{BlendOp, Opaque, WeightedOp};
use crate::geometry::Pixel;
use crate::model::{Blend, Color};
use crate::pixel::{
    Band, Blocks, Pixels, Planes, channels, from_precise_channels, precise_channels,
    signed_high_product,
};

/// The bits of a weight. With more, a scan converter's coverage times the weight would overflow.
const WEIGHT_BITS: u32 = 14;
/// At this exponent a step is in the units of a residual.
const MAX_EXPONENT: u32 = 11;

/// Lays a faint colour on the pixels.
#[derive(Clone, Copy)]
pub(crate) struct Faint {
    /// The colour, were it opaque.
    target: u32,
    weight: i32,
    exponent: u32,
}

impl Faint {
    /// How far a step is shifted left for its fraction, and right for its whole part.
    #[inline(always)]
    fn shifts(self) -> (u32, u32) {
        (MAX_EXPONENT - self.exponent, (5 + self.exponent).min(15))
    }

    /// Moves `channels` towards `targets`, and returns them with their new residuals.
    #[inline(always)]
    fn step<S: Simd, H: SimdInt<S, Element = i16>>(
        self,
        simd: S,
        [targets, weights, channels, residuals]: [H; 4],
    ) -> (H, H) {
        let steps = signed_high_product(simd, (targets - channels) << 7, weights);
        let (to_fraction, to_whole) = self.shifts();
        // The fraction counts as unsigned, so the sum has wrapped round if it is smaller.
        let sums = residuals + (steps << to_fraction);
        let moved = channels + (steps >> to_whole);
        (sums.simd_lt(residuals).select(moved + 1, moved), sums)
    }
}

impl BlendOp for Faint {
    const USES_RESIDUALS: bool = true;

    #[inline(always)]
    fn new(color: Color, opacity: f32) -> Self {
        let alpha = f32::from(color.alpha()) * (1.0 / 255.0) * opacity;
        // The alpha times 2^exponent is from 1/2 to 1.
        let exponent = 126u32.saturating_sub(alpha.to_bits() >> 23).min(MAX_EXPONENT);
        let weight = (alpha * (1 << (WEIGHT_BITS + exponent)) as f32 + 0.5) as i32;
        Self { target: color.opaque_pixel(), weight: weight.min((1 << WEIGHT_BITS) - 1), exponent }
    }

    /// Blends one pixel in scalar code. A vector with one lane in use is slower, since the vectors of neighbouring pixels overlap.
    #[inline(never)]
    fn pixel(self, planes: &mut Planes<'_>, address: usize) {
        let ((to_fraction, _), before) = (self.shifts(), planes.pixels[address]);
        let mut after = 0;
        for (plane, residuals) in (0..).zip(&mut planes.residuals) {
            let (old, mut new) = (residuals[address], 0);
            for half in [0, 16] {
                let shift = half + 8 * plane;
                let [target, channel] = [self.target, before].map(|it| (it >> shift & 255) as i32);
                let step = (((target - channel) << 7) * self.weight) >> 16;
                let sum = (channel << 16) + i32::from((old >> half) as i16) + (step << to_fraction);
                after |= (((sum + (1 << 15)) >> 16) as u32) << shift;
                new |= (sum as u32 & 0xffff) << half;
            }
            residuals[address] = new;
        }
        planes.pixels[address] = after;
    }

    #[inline(always)]
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    ) {
        let (full, none) = (L::Vector::splat(simd, self.weight as u32), L::Vector::splat(simd, 0));
        self.weighted(simd, planes, lanes, where_chosen(chosen, full, none));
    }
}

impl WeightedOp for Faint {
    #[inline(always)]
    fn full(self) -> i32 {
        self.weight
    }

    #[inline(always)]
    fn with_weight(self, weight: i32) -> Self {
        Self { weight, ..self }
    }

    #[inline(always)]
    fn as_opaque(self) -> Option<Opaque> {
        None
    }

    #[inline(always)]
    fn weighted<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        weights: L::Vector,
    ) {
        let (targets, pixels) =
            (L::Vector::splat(simd, self.target), lanes.load(simd, planes.pixels));
        let mut blended = L::Vector::splat(simd, 0);
        for (shift, plane) in [0, 8].into_iter().zip(&mut planes.residuals) {
            let (channels, residuals) = self.step::<S, <L::Vector as Pixels<S>>::SignedHalves>(
                simd,
                [
                    (targets >> shift & 0x00ff_00ff).bitcast(),
                    (weights | weights << 16).bitcast(),
                    (pixels >> shift & 0x00ff_00ff).bitcast(),
                    lanes.load(simd, plane).bitcast(),
                ],
            );
            lanes.store(residuals.bitcast(), plane);
            blended |= channels.bitcast::<L::Vector>() << shift;
        }
        lanes.store(blended, planes.pixels);
    }
}

/// Blends any paint in floating point, with its alpha multiplied by `opacity`. If the paint is a `layer`, its
/// own residuals count too.
#[inline(always)]
pub(super) fn blend_blocks<S: Simd>(
    simd: S,
    blocks: &Blocks,
    (blend, opacity): (Blend, f32),
    layer: Option<&Band>,
    band: &mut Band,
) {
    let (grid, mut planes) = (band.grid(), band.planes(true));
    for index in 0..blocks.len() {
        let Pixel { x, y } = blocks.origin(index);
        let mut source = match layer {
            Some(layer) => precise_channels(layer.vectors_at(simd, layer.grid().address(x, y))),
            None => channels(blocks.colors(simd, index)),
        };
        let coverage: u32x16<S> = blocks.coverage(simd, index);
        let weights = coverage.cast_signed().to_float::<f32x16<S>>() * (opacity / 255.0);
        for channel in &mut source {
            *channel = channel.max(0.0).min(255.0) * weights;
        }
        let under = precise_channels(planes.load(simd, grid.address(x, y)));
        planes
            .store(grid.address(x, y), from_precise_channels(blend_channels(blend, source, under)));
    }
}
