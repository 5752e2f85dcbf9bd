//! Colours, and the arithmetic of one pixel.
//!
//! A *pixel* is a `u32` that holds `0xAARRGGBB`, with the colour premultiplied by alpha.

use std::fmt;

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

    /// The colour as it shows on a pixel of which it covers `coverage` parts in 255.
    #[inline]
    pub(crate) const fn faded(self, coverage: u32) -> Self {
        self.with_alpha(((self.alpha() as u32 * coverage + 127) / 255) as u8)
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
