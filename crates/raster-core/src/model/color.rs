//! Colours, and the arithmetic of one pixel.
//!
//! A *pixel* is a `u32` that holds `0xAARRGGBB`, with the colour premultiplied by alpha.

use std::fmt;

/// The least alpha that is blended in eight bits. Each blend rounds, so a channel can stop 0.5 / alpha
/// levels short of its target, which here is 4. Paint with less alpha is *faint*.
pub(crate) const MIN_PLAIN_ALPHA: f32 = 1.0 / 8.0;

/// An sRGB colour with alpha, eight bits a channel, not premultiplied. Transparent by default.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Color(u32);

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// No colour at all.
    pub const TRANSPARENT: Self = Self(0);

    /// An opaque colour.
    #[inline]
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self::rgba(red, green, blue, 255)
    }

    /// A colour that is transparent at alpha 0 and opaque at 255.
    #[inline]
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self(u32::from_be_bytes([alpha, red, green, blue]))
    }

    /// The same colour with another alpha.
    #[inline]
    #[must_use]
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self(self.0 & 0x00ff_ffff | (alpha as u32) << 24)
    }

    /// The same colour with its alpha multiplied by `opacity`, from 0 to 1, and rounded.
    #[inline(always)]
    pub(crate) fn with_opacity(self, opacity: f32) -> Self {
        if opacity == 1.0 {
            self
        } else {
            self.with_alpha((f32::from(self.alpha()) * opacity + 0.5) as u8)
        }
    }

    /// Red, green, blue and alpha.
    #[inline]
    pub const fn to_rgba(self) -> [u8; 4] {
        self.0.rotate_left(8).to_be_bytes()
    }

    /// The alpha channel.
    #[inline]
    pub const fn alpha(self) -> u8 {
        (self.0 >> 24) as u8
    }

    /// Whether the colour hides what is under it.
    #[inline]
    pub const fn is_opaque(self) -> bool {
        self.alpha() == 255
    }

    /// The colour as a premultiplied `0xAARRGGBB` pixel.
    #[inline]
    pub const fn to_pixel(self) -> u32 {
        self.over(0)
    }

    /// The colour of a premultiplied `0xAARRGGBB` pixel.
    #[inline]
    pub fn from_pixel(pixel: u32) -> Self {
        let [alpha, red, green, blue] = pixel.to_be_bytes();
        match u32::from(alpha) {
            0 => Self::TRANSPARENT,
            255 => Self(pixel),
            weight => {
                // Xor can leave a channel above alpha.
                let undo = |c: u8| ((u32::from(c) * 255 + weight / 2) / weight).min(255) as u8;
                Self::rgba(undo(red), undo(green), undo(blue), alpha)
            }
        }
    }

    /// The pixel that results from laying this colour on `pixel`.
    ///
    /// Premultiplied "over" is the same as moving each channel towards the opaque colour by the
    /// fraction alpha. Written that way it rounds once, and cannot overflow.
    #[inline]
    pub const fn over(self, pixel: u32) -> u32 {
        const PAIR: u32 = 0x00ff_00ff;
        let (ink, alpha) = (self.opaque_pixel(), self.alpha() as u32);
        let even = (ink & PAIR) * alpha + (pixel & PAIR) * (255 - alpha) + 0x0080_0080;
        let odd = (ink >> 8 & PAIR) * alpha + (pixel >> 8 & PAIR) * (255 - alpha) + 0x0080_0080;
        (even + (even >> 8 & PAIR)) >> 8 & PAIR | (odd + (odd >> 8 & PAIR)) & !PAIR
    }

    /// `0xAARRGGBB`, not premultiplied.
    #[inline]
    pub(crate) const fn to_bits(self) -> u32 {
        self.0
    }

    /// The colour as a pixel, were it opaque.
    #[inline]
    pub(crate) const fn opaque_pixel(self) -> u32 {
        self.0 | 0xff00_0000
    }

    /// The colour drawn most of the way to orange; or to blue, if it is near orange already.
    pub(crate) fn highlighted(self) -> Self {
        let [red, green, blue, alpha] = self.to_rgba();
        let near_orange = red > 175 && green.abs_diff(112) < 80 && blue < 80;
        let tint =
            if near_orange { Self::rgba(0, 112, 255, 176) } else { Self::rgba(255, 112, 0, 176) };
        Self(tint.over(self.opaque_pixel())).with_alpha(alpha)
    }
}

/// `#rrggbb`, or `#rrggbbaa` unless the colour is opaque.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_opaque() {
            write!(f, "#{:06x}", self.0 & 0x00ff_ffff)
        } else {
            write!(f, "#{:08x}", self.0.rotate_left(8))
        }
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A factor that is taken out of a paint's alphas, and applied when it is blended. Premultiplied in eight
/// bits, a faint colour would lose its hue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AlphaScale {
    max_alpha: u8,
}

impl AlphaScale {
    pub(crate) fn of(colors: impl Iterator<Item = Color>) -> Self {
        let mut max_alpha = 0;
        for color in colors {
            max_alpha = color.alpha().max(max_alpha);
            if color.is_opaque() {
                break;
            }
        }
        Self { max_alpha }
    }

    /// The largest of the alphas, from 0 to 1.
    #[inline(always)]
    pub(crate) fn max_alpha(self) -> f32 {
        f32::from(self.max_alpha) / 255.0
    }

    #[inline(always)]
    pub(crate) fn is_faint(self) -> bool {
        self.max_alpha > 0 && self.max_alpha() < MIN_PLAIN_ALPHA
    }

    /// The factor that was taken out. It is 1 unless all the colours are faint.
    #[inline(always)]
    pub(crate) fn factor(self) -> f32 {
        if self.is_faint() { self.max_alpha() } else { 1.0 }
    }

    /// One of the colours, without the factor.
    #[inline(always)]
    pub(crate) fn divide(self, color: Color) -> Color {
        color.with_alpha((f32::from(color.alpha()) / self.factor() + 0.5) as u8)
    }

    /// One of the colours, without the factor, as a premultiplied pixel.
    #[inline(always)]
    pub(crate) fn pixel_of(self, color: Color) -> u32 {
        if color.is_opaque() { color.opaque_pixel() } else { self.divide(color).to_pixel() }
    }
}
