//! The span kernels. Each is written for one pixel and for a vector, with equal results.

use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u16x32, u32x8, u32x16};

use crate::Color;

/// A vector of pixels, of either width.
pub(crate) trait Pixels<S: Simd>: SimdInt<S, Element = u32> {
    /// The same bits in 16-bit lanes, each of which has room to multiply one channel.
    type Halves: SimdInt<S, Element = u16, ByteVector = Self::ByteVector>;
}

impl<S: Simd> Pixels<S> for u32x8<S> {
    type Halves = u16x16<S>;
}

impl<S: Simd> Pixels<S> for u32x16<S> {
    type Halves = u16x32<S>;
}

/// What painting does to a pixel.
pub(crate) trait BlendOp: Copy {
    fn new(color: Color) -> Self;
    fn pixel(self, under: u32) -> u32;
    fn lanes<S: Simd, V: Pixels<S>>(self, simd: S, under: V) -> V;
}

/// Replaces the pixel.
#[derive(Clone, Copy)]
pub(crate) struct Opaque(pub(crate) Color);

impl BlendOp for Opaque {
    #[inline(always)]
    fn new(color: Color) -> Self {
        Self(color)
    }

    #[inline(always)]
    fn pixel(self, _: u32) -> u32 {
        self.0.opaque_pixel()
    }

    #[inline(always)]
    fn lanes<S: Simd, V: Pixels<S>>(self, simd: S, _: V) -> V {
        V::splat(simd, self.0.opaque_pixel())
    }
}

/// Flips the pixel's colour bits.
#[derive(Clone, Copy)]
pub(crate) struct Xor(pub(crate) Color);

impl BlendOp for Xor {
    #[inline(always)]
    fn new(color: Color) -> Self {
        Self(color)
    }

    #[inline(always)]
    fn pixel(self, under: u32) -> u32 {
        under ^ self.0.opaque_pixel() & 0x00ff_ffff
    }

    #[inline(always)]
    fn lanes<S: Simd, V: Pixels<S>>(self, _: S, under: V) -> V {
        under ^ self.pixel(0)
    }
}

/// Blends with the pixel, as [`Color::over`] does.
#[derive(Clone, Copy)]
pub(crate) struct Over(pub(crate) Color);

impl BlendOp for Over {
    #[inline(always)]
    fn new(color: Color) -> Self {
        Self(color)
    }

    #[inline(always)]
    fn pixel(self, under: u32) -> u32 {
        self.0.over(under)
    }

    #[inline(always)]
    fn lanes<S: Simd, V: Pixels<S>>(self, simd: S, under: V) -> V {
        self.with_alphas(simd, under, V::splat(simd, self.0.alpha().into()))
    }
}

impl Over {
    /// Blends each pixel with an alpha of its own, from 0 to 255, in place of the colour's.
    #[inline(always)]
    pub(crate) fn with_alphas<S: Simd, V: Pixels<S>>(self, simd: S, under: V, alpha: V) -> V {
        mix(simd, V::splat(simd, self.0.opaque_pixel()), alpha, under, alpha)
    }
}

/// (`source` * `alpha` + `under` * (255 - `opacity`)) / 255 in each channel, rounded. That must not exceed 255.
#[inline(always)]
pub(super) fn mix<S: Simd, V: Pixels<S>>(simd: S, source: V, alpha: V, under: V, opacity: V) -> V {
    let (source, under): (V::Halves, V::Halves) = (source.bitcast(), under.bitcast());
    let (alpha, opacity): (V::Halves, V::Halves) =
        ((alpha | alpha << 16).bitcast(), (opacity | opacity << 16).bitcast());
    let rest = opacity ^ 255;
    let even = divide_by_255(simd, (source & 255) * alpha + 128 + (under & 255) * rest);
    let odd = divide_by_255(simd, (source >> 8) * alpha + 128 + (under >> 8) * rest);
    (even | odd << 8).bitcast()
}

/// The product of two values from 0 to 255 in each lane, divided by 255 and rounded.
#[inline(always)]
pub(super) fn product<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
    divide_by_255(a.simd, a.bitcast::<u16x32<S>>() * b.bitcast::<u16x32<S>>() + 128).bitcast()
}

/// Rounds to nearest, given 128 more than the value.
#[inline(always)]
fn divide_by_255<S: Simd, H: SimdInt<S, Element = u16>>(simd: S, value: H) -> H {
    high_product(simd, value, H::splat(simd, 257))
}

/// The high half of each product. Compilers know this as one instruction.
#[inline(always)]
pub(super) fn high_product<S: Simd, H: SimdInt<S, Element = u16>>(simd: S, a: H, b: H) -> H {
    H::from_fn(
        simd,
        #[inline(always)]
        |lane| ((u32::from(a[lane]) * u32::from(b[lane])) >> 16) as u16,
    )
}
