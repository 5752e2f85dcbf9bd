//! From the framebuffer's colours to the bytes of an image.

use std::sync::Arc;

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
            Self::Rgb => each(pixels, out, |pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8)),
            Self::Rgba => each(pixels, out, |pixel| Color::from_pixel(pixel).to_rgba()),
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
