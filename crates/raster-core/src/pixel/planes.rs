//! A band's pixels together with their [residuals](super::Residuals).

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::load;
use super::{WIDE, channels};

/// The units of a residual in one level.
const UNITS: f32 = 65536.0;

/// The memory of a band. The residuals are empty unless they were asked for.
pub(crate) struct Planes<'a> {
    pub(crate) pixels: &'a mut [u32],
    pub(crate) residuals: [&'a mut [u32]; 2],
}

impl Planes<'_> {
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Planes<'_> {
        let [even, odd] = &mut self.residuals;
        Planes { pixels: self.pixels, residuals: [even, odd] }
    }

    /// The pixels at some `addresses`, and their residuals if they are asked for.
    #[inline(always)]
    pub(crate) fn part(&mut self, addresses: Range<usize>, with_residuals: bool) -> Planes<'_> {
        let ([even, odd], range) =
            (&mut self.residuals, if with_residuals { addresses.clone() } else { 0..0 });
        Planes {
            pixels: &mut self.pixels[addresses],
            residuals: [&mut even[range.clone()], &mut odd[range]],
        }
    }

    /// The 16 pixels from `address`, and their residuals.
    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S, address: usize) -> [u32x16<S>; 3] {
        let [even, odd] = &self.residuals;
        [load(simd, self.pixels, address), load(simd, even, address), load(simd, odd, address)]
    }

    #[inline(always)]
    pub(crate) fn store<S: Simd>(&mut self, address: usize, [pixels, even, odd]: [u32x16<S>; 3]) {
        pixels.store_slice(&mut self.pixels[address..address + WIDE]);
        even.store_slice(&mut self.residuals[0][address..address + WIDE]);
        odd.store_slice(&mut self.residuals[1][address..address + WIDE]);
    }
}

/// Blue, green, red and alpha, each with its residual added. All 24 bits fit an `f32`.
#[inline(always)]
pub(crate) fn precise_channels<S: Simd>([pixels, even, odd]: [u32x16<S>; 3]) -> [f32x16<S>; 4] {
    let mut sums = channels(pixels);
    for (sum, residuals) in sums.iter_mut().zip([even << 16, odd << 16, even, odd]) {
        *sum += (residuals.cast_signed() >> 16).to_float::<f32x16<S>>() * (1.0 / UNITS);
    }
    sums
}

/// The pixels that are nearest to some channels, and their residuals.
#[inline(always)]
pub(crate) fn from_precise_channels<S: Simd>(channels: [f32x16<S>; 4]) -> [u32x16<S>; 3] {
    const HALF_LEVEL: i32 = 1 << 15;
    let mut parts = [u32x16::splat(channels[0].simd, 0); 3];
    for (index, channel) in (0..4).zip(channels) {
        let units: i32x16<S> = (channel * UNITS).round_ties_even().to_int();
        let units = units.max(-HALF_LEVEL).min((255 << 16) + HALF_LEVEL - 1);
        parts[0] |= ((units + HALF_LEVEL) >> 16).cast_unsigned() << (8 * index);
        parts[1 + index as usize % 2] |= (units.cast_unsigned() & 0xffff) << (index / 2 * 16);
    }
    parts
}
