//! Converting between a band's pixels and the caller's bytes.

use raster_core::{Band, Bounds, Color};

/// The bytes of a pixel in a [`PixelBuffer`](crate::PixelBuffer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelLayout {
    /// Red, green, blue and alpha, as in a PNG.
    Rgba,
    /// Red, green and blue, each multiplied by alpha, and then alpha.
    PremultipliedRgba,
    /// Red, green and blue. What is transparent is black.
    Rgb,
}

impl PixelLayout {
    pub(crate) fn bytes_per_pixel(self) -> usize {
        if self == Self::Rgb { 3 } else { 4 }
    }

    pub(crate) fn row_len(self, bounds: Bounds) -> usize {
        bounds.width() as usize * self.bytes_per_pixel()
    }

    /// Sets the pixels of `band` from `bytes`, which have its rows one after another.
    pub(crate) fn load_band(self, bytes: &[u8], band: &mut Band) {
        for (y, bytes) in band.bounds().rows().zip(bytes.chunks(self.row_len(band.bounds()))) {
            self.load(bytes, band.row_mut(y));
        }
    }

    /// Puts the pixels of `band` in `bytes`. With `is_over`, those hold what the band was loaded from.
    pub(crate) fn store_band(self, band: &Band, bytes: &mut [u8], is_over: bool) {
        for (pixels, bytes) in band.rows().zip(bytes.chunks_mut(self.row_len(band.bounds()))) {
            self.store(pixels, bytes, is_over);
        }
    }

    fn load(self, bytes: &[u8], pixels: &mut [u32]) {
        fn each<const N: usize>(bytes: &[u8], pixels: &mut [u32], convert: fn([u8; N]) -> u32) {
            pixels.iter_mut().zip(bytes.as_chunks().0).for_each(|(out, &it)| *out = convert(it));
        }
        match self {
            Self::Rgba => each(bytes, pixels, from_straight),
            // A channel over its alpha would overflow in blending.
            Self::PremultipliedRgba => each(bytes, pixels, |[r, g, b, a]| {
                u32::from_be_bytes([a, r.min(a), g.min(a), b.min(a)])
            }),
            Self::Rgb => each(bytes, pixels, |[r, g, b]| u32::from_be_bytes([255, r, g, b])),
        }
    }

    /// With `is_over`, a pixel that drawing has not changed keeps its bytes, which premultiplying rounds.
    fn store(self, pixels: &[u32], bytes: &mut [u8], is_over: bool) {
        match self {
            Self::Rgba => {
                for (&pixel, out) in pixels.iter().zip(bytes.as_chunks_mut().0) {
                    if !is_over || from_straight(*out) != pixel {
                        *out = Color::from_pixel(pixel).to_rgba();
                    }
                }
            }
            Self::PremultipliedRgba => {
                for (pixel, out) in pixels.iter().zip(bytes.as_chunks_mut().0) {
                    *out = pixel.rotate_left(8).to_be_bytes();
                }
            }
            Self::Rgb => {
                for (pixel, out) in pixels.iter().zip(bytes.as_chunks_mut().0) {
                    *out = [16, 8, 0].map(|shift| (pixel >> shift) as u8);
                }
            }
        }
    }
}

fn from_straight([red, green, blue, alpha]: [u8; 4]) -> u32 {
    Color::rgba(red, green, blue, alpha).to_pixel()
}
