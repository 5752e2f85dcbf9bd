//! Arithmetic on vectors of premultiplied pixels.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i16x16, i16x32, i32x16, u16x16, u16x32, u32x8, u32x16};

use crate::model::Color;

/// A vector of pixels, of either width.
pub(crate) trait Pixels<S: Simd>: SimdInt<S, Element = u32> {
    /// The same bits in 16-bit lanes, each of which has room to multiply one channel.
    type Halves: SimdInt<S, Element = u16, ByteVector = Self::ByteVector>;
    type SignedHalves: SimdInt<S, Element = i16, ByteVector = Self::ByteVector>;
}

impl<S: Simd> Pixels<S> for u32x8<S> {
    type Halves = u16x16<S>;
    type SignedHalves = i16x16<S>;
}

impl<S: Simd> Pixels<S> for u32x16<S> {
    type Halves = u16x32<S>;
    type SignedHalves = i16x32<S>;
}

/// (`source` * `alpha` + `under` * (255 - `opacity`)) / 255 in each channel, rounded, and at most 255.
#[inline(always)]
pub(crate) fn mix<S: Simd, V: Pixels<S>>(simd: S, source: V, alpha: V, under: V, opacity: V) -> V {
    let (source, under): (V::Halves, V::Halves) = (source.bitcast(), under.bitcast());
    let (alpha, opacity): (V::Halves, V::Halves) =
        ((alpha | alpha << 16).bitcast(), (opacity | opacity << 16).bitcast());
    let rest = opacity ^ 255;
    let even =
        divide_by_255(simd, ((source & 255) * alpha + 128).saturating_add((under & 255) * rest));
    let odd =
        divide_by_255(simd, ((source >> 8) * alpha + 128).saturating_add((under >> 8) * rest));
    (even | odd << 8).bitcast()
}

/// Each channel times `alpha` / 255, rounded.
#[inline(always)]
pub(crate) fn faded<S: Simd>(pixels: u32x16<S>, alpha: u32x16<S>) -> u32x16<S> {
    let (simd, pixels) = (pixels.simd, pixels.bitcast::<u16x32<S>>());
    let alpha: u16x32<S> = (alpha | alpha << 16).bitcast();
    let even = divide_by_255(simd, (pixels & 255) * alpha + 128);
    let odd = divide_by_255(simd, (pixels >> 8) * alpha + 128);
    (even | odd << 8).bitcast()
}

/// Colours with each channel multiplied by alpha.
#[inline(always)]
pub(crate) fn premultiplied<S: Simd>(colors: u32x16<S>) -> u32x16<S> {
    faded(colors | 0xff00_0000, colors >> 24)
}

/// Each channel, `weight` / 256 of the way from one pixel to another, and rounded.
#[inline(always)]
pub(crate) fn interpolate<S: Simd>(from: u32x16<S>, to: u32x16<S>, weight: u32x16<S>) -> u32x16<S> {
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

/// Red, green, blue and alpha, from 0 to 1 and not premultiplied.
#[inline(always)]
pub(crate) fn straight_channels<S: Simd>(pixels: u32x16<S>) -> [f32x16<S>; 4] {
    let [blue, green, red, alpha] = channels(pixels);
    let per_alpha = 1.0 / alpha.max(1.0);
    [red * per_alpha, green * per_alpha, blue * per_alpha, alpha * (1.0 / 255.0)]
}

/// The inverse of [`straight_channels`], for values in any range.
#[inline(always)]
pub(crate) fn from_straight_channels<S: Simd>(
    [red, green, blue, alpha]: [f32x16<S>; 4],
) -> u32x16<S> {
    let alpha = alpha.max(0.0).min(1.0) * 255.0;
    from_channels([blue * alpha, green * alpha, red * alpha, alpha])
}

/// Premultiplied pixels, tinted so that they stand out.
#[cold]
pub(crate) fn highlighted(pixels: [u32; 16]) -> [u32; 16] {
    pixels.map(|pixel| Color::from_pixel(pixel).highlighted().to_pixel())
}

/// The product of two values from 0 to 255 in each lane, divided by 255 and rounded.
#[inline(always)]
pub(crate) fn product<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
    divide_by_255(a.simd, a.bitcast::<u16x32<S>>() * b.bitcast::<u16x32<S>>() + 128).bitcast()
}

/// Rounds to nearest, given 128 more than the value.
#[inline(always)]
pub(crate) fn divide_by_255<S: Simd, H: SimdInt<S, Element = u16>>(simd: S, value: H) -> H {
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

/// The high half of each signed product, which is rounded down.
#[inline(always)]
pub(crate) fn signed_high_product<S: Simd, H: SimdInt<S, Element = i16>>(simd: S, a: H, b: H) -> H {
    H::from_fn(
        simd,
        #[inline(always)]
        |lane| ((i32::from(a[lane]) * i32::from(b[lane])) >> 16) as i16,
    )
}
