//! The blend modes of W3C Compositing and Blending Level 1.
//!
//! Each is a function B of two colours. With the premultiplied channels s and u, and the alphas a and b, the
//! result is s (1 - b) + u (1 - a) + a b B(s / a, u / b). For half of the modes the last term is a polynomial
//! in those four, and so needs no division, and only 16 bits.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u16x32, u32x16};

use super::{BlendMode, Channels};
use crate::model::Blend;
use crate::pixel::{channels, divide_by_255, from_channels};

type Rgb<S> = [f32x16<S>; 3];

/// A mode whose last term needs no division.
#[derive(Clone, Copy)]
pub(super) struct Polynomial(pub(super) Blend);

impl Polynomial {
    /// The last term, times 255 squared. In integers, what comes between may wrap round.
    #[inline(always)]
    fn term<S: Simd, V>(self, [s, a]: [V; 2], [u, b]: [V; 2]) -> V
    where
        V: SimdBase<S> + Copy + Add<Output = V> + Sub<Output = V> + Mul<Output = V>,
    {
        match self.0 {
            Blend::Multiply => s * u,
            Blend::Screen => s * b + u * (a - s),
            Blend::Darken => (s * b).min(u * a),
            Blend::Lighten => (s * b).max(u * a),
            Blend::Difference => (s * b).max(u * a) - (s * b).min(u * a),
            Blend::Exclusion => s * (b - u) + u * (a - s),
            _ => {
                let (product, of_complements) = (s * u, (a - s) * (b - u));
                let is_dark =
                    if self.0 == Blend::Overlay { (u + u).simd_le(b) } else { (s + s).simd_le(a) };
                is_dark.select(product + product, a * b - of_complements - of_complements)
            }
        }
    }

    /// The result for the channels in the low bytes of some lanes.
    #[inline(always)]
    fn in_bytes<S: Simd>(self, [s, a]: [u16x32<S>; 2], [u, b]: [u16x32<S>; 2]) -> u16x32<S> {
        // `Xor` can leave a channel above alpha.
        let (s, u) = (s.min(a), u.min(b));
        divide_by_255(s.simd, s * (b ^ 255) + u * (a ^ 255) + self.term([s, a], [u, b]) + 128)
    }
}

impl BlendMode for Polynomial {
    #[inline(always)]
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        let (s, u): (u16x32<S>, u16x32<S>) = (source.bitcast(), under.bitcast());
        let a: u16x32<S> = (source >> 24 | source >> 24 << 16).bitcast();
        let b: u16x32<S> = (under >> 24 | under >> 24 << 16).bitcast();
        let (even, odd) =
            (self.in_bytes([s & 255, a], [u & 255, b]), self.in_bytes([s >> 8, a], [u >> 8, b]));
        let blended: u32x16<S> = (even | odd << 8).bitcast();
        if !matches!(self.0, Blend::Difference | Blend::Exclusion) {
            // These take white and white to white, so the same formula gives alpha.
            return blended;
        }
        let alpha: u32x16<S> = (a + divide_by_255(a.simd, b * (a ^ 255) + 128)).bitcast();
        blended & 0x00ff_ffff | alpha << 24
    }

    #[inline(always)]
    fn channels<S: Simd>(self, source: Channels<S>, under: Channels<S>) -> Channels<S> {
        let mut terms = [source[3]; 3];
        for (channel, term) in terms.iter_mut().enumerate() {
            *term = self.term([source[channel], source[3]], [under[channel], under[3]]);
        }
        with_terms(source, under, terms)
    }
}

/// A mode that needs the colours as they are without alpha.
#[derive(Clone, Copy)]
pub(super) struct Rational(pub(super) Blend);

impl BlendMode for Rational {
    #[inline(always)]
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        from_channels(self.channels(channels(source), channels(under)))
    }

    #[inline(always)]
    fn channels<S: Simd>(self, source: Channels<S>, under: Channels<S>) -> Channels<S> {
        let (s, u) = (straight(source), straight(under));
        let mut terms = match self.0 {
            Blend::Hue => with_saturation(s, saturation(u)),
            Blend::Saturation => with_saturation(u, saturation(s)),
            Blend::Color => s,
            _ => u,
        };
        if matches!(self.0, Blend::ColorDodge | Blend::ColorBurn | Blend::SoftLight) {
            for (term, s) in terms.iter_mut().zip(s) {
                *term = separable(self.0, s, *term);
            }
        } else {
            terms =
                with_luminosity(terms, luminosity(if self.0 == Blend::Luminosity { s } else { u }));
        }
        for term in &mut terms {
            *term *= source[3] * under[3];
        }
        with_terms(source, under, terms)
    }
}

/// The result, given the last term of each colour channel times 255 squared.
#[inline(always)]
fn with_terms<S: Simd>(source: Channels<S>, mut under: Channels<S>, terms: Rgb<S>) -> Channels<S> {
    let (a, b, [blue, green, red]) = (source[3], under[3], terms);
    for ((u, s), term) in under.iter_mut().zip(source).zip([blue, green, red, a * b]) {
        // The change is found first, since one minus a faint alpha would round.
        *u += s + (term - s * b - *u * a) * (1.0 / 255.0);
    }
    under
}

/// Keeps a quotient finite where its dividend is 0 too.
const TINY: f32 = 1e-12;

/// The colour from 0 to 1, without its alpha.
#[inline(always)]
fn straight<S: Simd>([blue, green, red, alpha]: Channels<S>) -> Rgb<S> {
    // The factor is a hair too large, so that a channel which equals alpha is 1 whatever the rounding.
    let (factor, mut color) = (1.000_001 / alpha.max(TINY), [blue, green, red]);
    for channel in &mut color {
        *channel = (*channel * factor).max(0.0).min(1.0);
    }
    color
}

#[inline(always)]
fn separable<S: Simd>(blend: Blend, s: f32x16<S>, u: f32x16<S>) -> f32x16<S> {
    match blend {
        Blend::ColorDodge => (u / (1.0 - s).max(TINY)).min(1.0),
        Blend::ColorBurn => 1.0 - ((1.0 - u) / s.max(TINY)).min(1.0),
        _ => {
            let lighter = u.simd_le(0.25).select(((u * 16.0 - 12.0) * u + 4.0) * u, u.sqrt());
            u + (s + s - 1.0) * s.simd_le(0.5).select(u * (1.0 - u), lighter - u)
        }
    }
}

#[inline(always)]
fn luminosity<S: Simd>([blue, green, red]: Rgb<S>) -> f32x16<S> {
    red * 0.3 + green * 0.59 + blue * 0.11
}

#[inline(always)]
fn extremes<S: Simd>([blue, green, red]: Rgb<S>) -> [f32x16<S>; 2] {
    [blue.min(green).min(red), blue.max(green).max(red)]
}

#[inline(always)]
fn saturation<S: Simd>(color: Rgb<S>) -> f32x16<S> {
    let [least, most] = extremes(color);
    most - least
}

#[inline(always)]
fn with_saturation<S: Simd>(mut color: Rgb<S>, wanted: f32x16<S>) -> Rgb<S> {
    let [least, most] = extremes(color);
    let factor = wanted / (most - least).max(TINY);
    for channel in &mut color {
        *channel = (*channel - least) * factor;
    }
    color
}

/// Shifts the colour to a luminosity, and then draws it towards grey until its channels are from 0 to 1.
#[inline(always)]
fn with_luminosity<S: Simd>(mut color: Rgb<S>, wanted: f32x16<S>) -> Rgb<S> {
    let (own, [least, most]) = (luminosity(color), extremes(color));
    let room = (wanted / (own - least).max(TINY)).min((1.0 - wanted) / (most - own).max(TINY));
    for channel in &mut color {
        *channel = wanted + (*channel - own) * room.min(1.0);
    }
    color
}
