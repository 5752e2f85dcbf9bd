//! Pixel formats, and images in them.

mod buffer;
mod indexed;
mod rows;

use std::borrow::Cow;

use display_list::{Picture, Size, View};
use raster_core::Color;

pub use self::buffer::PixelBuffer;
pub use self::rows::draw_rows;
use crate::packer::Packer;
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
