//! From the framebuffer's colours to the bytes of an image.

use std::sync::Arc;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i32x16, u32x16};
use raster_core::Color;
use rustc_hash::FxHashMap;

/// Turns rows of pixels into bytes.
#[derive(Clone, Debug)]
pub(crate) enum Packer {
    Rgb,
    Rgba,
    /// The bytes of each pixel are already red, green, blue and alpha, not premultiplied.
    Unchanged,
    Gray,
    GrayAlpha,
    Mono,
    /// The picture was drawn with each index as its blue.
    OwnIndex(Arc<[Color]>),
    Nearest(Arc<Matcher>),
}

impl Packer {
    pub(crate) fn bits(&self) -> u32 {
        match self {
            Self::Rgba | Self::Unchanged => 32,
            Self::Rgb => 24,
            Self::GrayAlpha => 16,
            Self::Gray | Self::OwnIndex(_) | Self::Nearest(_) => 8,
            Self::Mono => 1,
        }
    }

    pub(crate) fn row_len(&self, width: u32) -> usize {
        (width * self.bits()).div_ceil(8) as usize
    }

    pub(crate) fn palette(&self) -> &[Color] {
        match self {
            Self::OwnIndex(palette) => palette,
            Self::Nearest(matcher) => matcher.palette(),
            _ => &[],
        }
    }

    /// Packs the `pixels` that begin at (x, y) in the view.
    pub(crate) fn pack(&self, pixels: &[u32], (x, y): (i32, i32), out: &mut [u8]) {
        match self {
            Self::Rgb => {
                dispatch!(Level::new(), _simd => each(pixels, out, |pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8)))
            }
            Self::Rgba => dispatch!(Level::new(), simd => pack_rgba(simd, pixels, out)),
            Self::Unchanged => each(pixels, out, u32::to_ne_bytes),
            Self::Gray => each(pixels, out, |pixel| [luma(pixel)]),
            Self::GrayAlpha => each(pixels, out, |pixel| {
                [luma(Color::from_pixel(pixel).with_alpha(255).to_pixel()), (pixel >> 24) as u8]
            }),
            Self::OwnIndex(_) => each(pixels, out, |pixel| [pixel as u8]),
            Self::Nearest(matcher) => matcher.pack(pixels, out),
            Self::Mono => {
                let levels: [u8; 8] = std::array::from_fn(|bit| dither_level(x + bit as i32, y));
                let is_white =
                    |pixel: u32, level: u8| luma(Color::from_pixel(pixel).over(u32::MAX)) > level;
                for (eight, out) in pixels.chunks(8).zip(out) {
                    let bit = |bit: usize| u8::from(is_white(eight[bit], levels[bit])) << (7 - bit);
                    *out = (0..eight.len()).map(bit).sum();
                }
            }
        }
    }
}

#[inline(always)]
fn each<const N: usize>(pixels: &[u32], out: &mut [u8], convert: impl Fn(u32) -> [u8; N]) {
    for (&pixel, out) in pixels.iter().zip(out.as_chunks_mut().0) {
        *out = convert(pixel);
    }
}

/// [`Color::from_pixel`] for 16 pixels at a time. Most are opaque or transparent, and need no division.
#[inline(always)]
fn pack_rgba<S: Simd>(simd: S, pixels: &[u32], out: &mut [u8]) {
    let ((vectors, rest), (blocks, out_rest)) = (pixels.as_chunks(), out.as_chunks_mut::<64>());
    for (&pixels, out) in vectors.iter().zip(blocks) {
        let pixels = u32x16::simd_from(simd, pixels);
        let (alpha, mut channels) =
            (pixels >> 24, [pixels >> 16 & 255, pixels >> 8 & 255, pixels & 255]);
        if !(alpha.simd_eq(255) | pixels.simd_eq(0)).all_true() {
            let weight: f32x16<S> = alpha.cast_signed().to_float();
            for channel in &mut channels {
                // A quotient of such small numbers is never rounded up to a whole one.
                let scaled: f32x16<S> = (*channel * 255 + (alpha >> 1)).cast_signed().to_float();
                let straight = (scaled / weight.max(1.0)).min(255.0).to_int::<i32x16<S>>();
                *channel = alpha.simd_eq(0).select(alpha, straight.cast_unsigned());
            }
        }
        let packed = (channels[0] | channels[1] << 8 | channels[2] << 16 | alpha << 24).to_array();
        each(&packed, out, u32::to_le_bytes);
    }
    each(rest, out_rest, |pixel| Color::from_pixel(pixel).to_rgba());
}

#[inline(always)]
fn luma(pixel: u32) -> u8 {
    let [_, red, green, blue] = pixel.to_be_bytes().map(u32::from);
    ((19_595 * red + 38_470 * green + 7_471 * blue + (1 << 15)) >> 16) as u8
}

/// Bayer's 8 by 8 matrix, spread from 1 to 253: the bits of x ^ y and y, interleaved and reversed.
fn dither_level(x: i32, y: i32) -> u8 {
    let rank = (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
    (4 * rank + 1) as u8
}

/// Finds the index of each pixel.
#[derive(Debug)]
pub(crate) struct Matcher {
    palette: Vec<Color>,
    entries: Vec<(u32, u8)>,
    exact: FxHashMap<u32, u8>,
}

impl Matcher {
    /// `entries` has the pixel and the index of each colour that may be chosen.
    pub(crate) fn new(palette: Vec<Color>, entries: Vec<(u32, u8)>) -> Self {
        // In reverse, so that of equal colours the first wins.
        Self { palette, exact: entries.iter().rev().copied().collect(), entries }
    }

    fn palette(&self) -> &[Color] {
        &self.palette
    }

    fn pack(&self, pixels: &[u32], mut out: &mut [u8]) {
        for run in pixels.chunk_by(|a, b| a == b) {
            let index =
                self.exact.get(&run[0]).copied().unwrap_or_else(|| nearest(&self.entries, run[0]));
            let (filled, rest) = out.split_at_mut(run.len());
            filled.fill(index);
            out = rest;
        }
    }
}

pub(crate) fn nearest(entries: &[(u32, u8)], pixel: u32) -> u8 {
    let distance = |&&(entry, _): &&(u32, u8)| -> u32 {
        let channels = entry.to_be_bytes().into_iter().zip(pixel.to_be_bytes());
        channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    entries.iter().min_by_key(distance).map_or(0, |entry| entry.1)
}

#[test]
fn every_pixel_is_unpremultiplied_as_a_color_is() {
    let pixels =
        Vec::from_iter((0..=u32::from(u16::MAX)).map(|it| it << 16 | (it & 255) << 8 | !it & 255));
    let mut bytes = vec![0; 4 * pixels.len()];
    Packer::Rgba.pack(&pixels, (0, 0), &mut bytes);
    assert!(pixels.iter().flat_map(|&it| Color::from_pixel(it).to_rgba()).eq(bytes));
}
