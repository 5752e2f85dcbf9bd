//! Pixel formats: from the framebuffer's colours to the bytes of an image.

mod indexed;

use std::borrow::Cow;
use std::sync::Arc;

use display_list::{Picture, Size, View};
use raster_core::Color;

use crate::{Device, DeviceError, Framebuffer};

/// How an image stores its pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// A byte each of red, green and blue, and one of alpha unless the background is opaque.
    #[default]
    Rgb,
    /// A byte of luma (ITU-R BT.601), and one of alpha unless the background is opaque.
    Gray,
    /// One bit, 1 for white, the leftmost pixel in the highest. Greys get an ordered dither, and
    /// what is transparent is white.
    Mono,
    /// A byte that indexes a palette.
    ///
    /// A picture that has only indexed colours keeps its indices, if they are below 256. Other
    /// colours are exact while they fit, and otherwise the nearest in a palette made to suit them.
    Indexed,
}

/// Pixels as bytes, for a printer, a small display or another library.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    size: Size,
    bits_per_pixel: u32,
    palette: Vec<Color>,
    bytes: Vec<u8>,
}

impl Image {
    /// The size in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// 1, 8, 16, 24 or 32.
    pub fn bits_per_pixel(&self) -> u32 {
        self.bits_per_pixel
    }

    /// The colour at each index; empty unless the image is indexed.
    pub fn palette(&self) -> &[Color] {
        &self.palette
    }

    /// The rows, from the top, each beginning on a byte. Colours are not premultiplied.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl Device {
    /// Draws `picture` as an image in `format`.
    pub fn render_image(
        &mut self,
        picture: &Picture,
        view: &View,
        format: PixelFormat,
    ) -> Result<Image, DeviceError> {
        let size = view.size()?;
        let (picture, packer) = self.choose_packer(picture, view, format, None)?;
        let row_len = packer.row_len(size.width());
        crate::memory::check_available(size, row_len)?;
        let mut bytes = vec![0; row_len * size.height() as usize];
        let mut rows = bytes.chunks_mut(row_len);
        self.stream(&picture, view, |band| {
            for (y, out) in band.bounds().rows().zip(&mut rows) {
                packer.pack(band.row(y), (band.bounds().columns().start, y), out);
            }
        })?;
        Ok(Image { size, bits_per_pixel: packer.bits(), palette: packer.palette().to_vec(), bytes })
    }

    /// The packer for `format`, and the picture to draw for it. If the picture must be drawn to
    /// find its colours, that is done in `framebuffer`, or else a band at a time.
    pub(crate) fn choose_packer<'a>(
        &mut self,
        picture: &'a Picture,
        view: &View,
        format: PixelFormat,
        framebuffer: Option<&mut Framebuffer>,
    ) -> Result<(Cow<'a, Picture>, Packer), DeviceError> {
        let packer = match (format, picture.background().is_opaque()) {
            (PixelFormat::Rgb, true) => Packer::Rgb,
            (PixelFormat::Rgb, false) => Packer::Rgba,
            (PixelFormat::Gray, true) => Packer::Gray,
            (PixelFormat::Gray, false) => Packer::GrayAlpha,
            (PixelFormat::Mono, _) => Packer::Mono,
            (PixelFormat::Indexed, _) => return self.choose_palette(picture, view, framebuffer),
        };
        Ok((Cow::Borrowed(picture), packer))
    }
}

/// Turns rows of pixels into bytes.
#[derive(Clone, Debug)]
pub(crate) enum Packer {
    Rgb,
    Rgba,
    Gray,
    GrayAlpha,
    Mono,
    /// The picture was drawn with each index as its blue.
    OwnIndex(Arc<[Color]>),
    Nearest(Arc<indexed::Matcher>),
}

impl Packer {
    pub(crate) fn bits(&self) -> u32 {
        match self {
            Self::Rgba => 32,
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
