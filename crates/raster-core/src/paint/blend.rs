//! The span kernels. Each is written for one pixel and for a vector, with equal results.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u16x16, u16x32, u32x8, u32x16};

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

/// Each channel times `alpha` / 255, rounded.
#[inline(always)]
pub(super) fn faded<S: Simd>(pixels: u32x16<S>, alpha: u32x16<S>) -> u32x16<S> {
    let none = u32x16::splat(pixels.simd, 0);
    mix(pixels.simd, pixels, alpha, none, none)
}

/// Each channel, `weight` / 256 of the way from one pixel to another, and rounded.
#[inline(always)]
pub(super) fn interpolate<S: Simd>(from: u32x16<S>, to: u32x16<S>, weight: u32x16<S>) -> u32x16<S> {
    let (from, to): (u16x32<S>, u16x32<S>) = (from.bitcast(), to.bitcast());
    let weight: u16x32<S> = (weight | weight << 16).bitcast();
    let rest = 256 - weight;
    let even = (from & 255) * rest + (to & 255) * weight + 128;
    let odd = (from >> 8) * rest + (to >> 8) * weight + 128;
    (even >> 8 | odd & 0xff00).bitcast()
}

/// Blue, green, red and alpha.
#[inline(always)]
pub(crate) fn channels<S: Simd>(pixels: u32x16<S>) -> [f32x16<S>; 4] {
    let channel = {
        #[inline(always)]
        |shift: u32| (pixels >> shift & 255).cast_signed().to_float()
    };
    [channel(0), channel(8), channel(16), channel(24)]
}

/// The premultiplied pixels that are nearest to these channels.
#[inline(always)]
pub(crate) fn from_channels<S: Simd>([blue, green, red, alpha]: [f32x16<S>; 4]) -> u32x16<S> {
    let alpha = alpha.max(0.0).min(255.0);
    let byte = {
        #[inline(always)]
        |channel: f32x16<S>| {
            (channel.max(0.0).min(alpha) + 0.5).to_int::<i32x16<S>>().cast_unsigned()
        }
    };
    byte(blue) | byte(green) << 8 | byte(red) << 16 | byte(alpha) << 24
}

/// Premultiplied pixels, tinted so that they stand out.
#[cold]
pub(super) fn highlighted(pixels: [u32; 16]) -> [u32; 16] {
    pixels.map(|pixel| Color::from_pixel(pixel).highlighted().to_pixel())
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
pub(crate) fn high_product<S: Simd, H: SimdInt<S, Element = u16>>(simd: S, a: H, b: H) -> H {
    H::from_fn(
        simd,
        #[inline(always)]
        |lane| ((u32::from(a[lane]) * u32::from(b[lane])) >> 16) as u16,
    )
}
