//! A weighted sum of each pixel's neighbours.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::narrowed;
use crate::geometry::{Bounds, Transform};
use crate::pixel::{
    Band, SimdLevel, at_level, channels, from_channels, from_straight_channels, straight_channels,
};

#[derive(Debug)]
pub(super) struct Convolution {
    /// The offset of each neighbour that has a weight, and that weight.
    pub(super) taps: Vec<([i32; 2], f32)>,
    bias: f32,
    preserves_alpha: bool,
}

impl Convolution {
    /// The weights are mirrored if `transform` mirrors an axis.
    pub(super) fn new(
        (weights, columns, target): (&[f64], u32, (u32, u32)),
        transform: &Transform,
        bias: f64,
        preserves_alpha: bool,
    ) -> Self {
        let [a, _, _, d, ..] = transform.coefficients().map(|it| if it < 0.0 { -1 } else { 1 });
        let offset_of = |index: u32| {
            [
                a * ((index % columns) as i32 - target.0 as i32),
                d * ((index / columns) as i32 - target.1 as i32),
            ]
        };
        let taps = (0..)
            .zip(weights)
            .filter(|it| *it.1 != 0.0)
            .map(|(index, &it)| (offset_of(index), narrowed(it)));
        Self { taps: taps.collect(), bias: narrowed(bias), preserves_alpha }
    }

    /// Whether it makes something of transparent pixels.
    pub(super) fn fills(&self) -> bool {
        self.bias > 0.0 && !self.preserves_alpha
    }

    /// How far it looks, in any direction.
    pub(super) fn reach(&self) -> i32 {
        self.taps.iter().flat_map(|it| it.0).map(i32::abs).max().unwrap_or(0)
    }

    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        area.grown(self.reach())
    }

    pub(super) fn apply(&self, level: SimdLevel, input: &Band, out: &mut Band) {
        let bias = if self.preserves_alpha { self.bias } else { 255.0 * self.bias };
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let mut sums = [f32x16::splat(simd, 0.0); 4];
            for &([right, down], weight) in &self.taps {
                let pixels = input.vector(simd, x + right, y + down);
                let values = if self.preserves_alpha { straight_channels(pixels) } else { channels(pixels) };
                for (sum, value) in sums.iter_mut().zip(values) {
                    *sum += value * weight;
                }
            }
            let [first, second, third, alpha] = sums;
            if self.preserves_alpha {
                let alpha = straight_channels(input.vector(simd, x, y))[3];
                return from_straight_channels([first + bias, second + bias, third + bias, alpha]);
            }
            // A premultiplied channel takes the bias times alpha.
            let term = (alpha + bias).min(255.0) * self.bias;
            from_channels([first + term, second + term, third + term, alpha + bias])
        }));
    }
}
