//! The span kernels. Each is written for one pixel and for a vector, with equal results.

use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u32x8};

use crate::Color;

/// What painting does to a pixel.
pub(crate) trait Ink: Copy {
    fn pixel(self, under: u32) -> u32;
    fn lanes<S: Simd>(self, under: u32x8<S>) -> u32x8<S>;
}

/// Replaces the pixel.
#[derive(Clone, Copy)]
pub(crate) struct Opaque(pub(crate) Color);

impl Ink for Opaque {
    #[inline(always)]
    fn pixel(self, _: u32) -> u32 {
        self.0.opaque_pixel()
    }

    #[inline(always)]
    fn lanes<S: Simd>(self, under: u32x8<S>) -> u32x8<S> {
        u32x8::splat(under.simd, self.0.opaque_pixel())
    }
}

/// Flips the pixel's colour bits.
#[derive(Clone, Copy)]
pub(crate) struct Xor(pub(crate) Color);

impl Ink for Xor {
    #[inline(always)]
    fn pixel(self, under: u32) -> u32 {
        under ^ self.0.opaque_pixel() & 0x00ff_ffff
    }

    #[inline(always)]
    fn lanes<S: Simd>(self, under: u32x8<S>) -> u32x8<S> {
        under ^ self.pixel(0)
    }
}

/// Blends with the pixel, as [`Color::over`] does.
#[derive(Clone, Copy)]
pub(crate) struct Over(pub(crate) Color);

impl Ink for Over {
    #[inline(always)]
    fn pixel(self, under: u32) -> u32 {
        self.0.over(under)
    }

    #[inline(always)]
    fn lanes<S: Simd>(self, under: u32x8<S>) -> u32x8<S> {
        self.mix(under, u16x16::splat(under.simd, self.0.alpha().into()))
    }
}

impl Over {
    /// Blends each pixel as far as its coverage, 0 to 255, says.
    #[inline(always)]
    pub(crate) fn partly<S: Simd>(self, under: u32x8<S>, coverage: u32x8<S>) -> u32x8<S> {
        let coverage: u16x16<S> = (coverage | coverage << 16).bitcast();
        self.mix(under, divide_by_255(coverage * u16::from(self.0.alpha())))
    }

    /// Channels are taken two at a time, in 16 bits each, so `alpha` has each value twice.
    #[inline(always)]
    fn mix<S: Simd>(self, under: u32x8<S>, alpha: u16x16<S>) -> u32x8<S> {
        let ink: u16x16<S> = u32x8::splat(under.simd, self.0.opaque_pixel()).bitcast();
        let under: u16x16<S> = under.bitcast();
        let rest = alpha ^ 255;
        let even = divide_by_255((ink & 255) * alpha + (under & 255) * rest);
        let odd = divide_by_255((ink >> 8) * alpha + (under >> 8) * rest);
        (even | odd << 8).bitcast()
    }
}

/// Rounds to nearest, for values up to 255 * 255.
#[inline(always)]
fn divide_by_255<S: Simd>(value: u16x16<S>) -> u16x16<S> {
    let value = value + 128;
    (value + (value >> 8)) >> 8
}
