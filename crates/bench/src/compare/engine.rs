//! What every rasterizer in the comparison does.

use std::fs::File;
use std::path::Path;

use anyhow::Result;
use device::{Device, Framebuffer};
use display_list::{DisplayList, Size, View};

/// A rasterizer with its input ready, so that a frame is nothing but drawing.
pub(crate) trait Engine {
    /// Clears the picture and draws all of it.
    fn frame(&mut self) -> Result<()>;

    fn picture(&mut self) -> Result<Rgb>;
}

/// A picture to compare and to save.
pub(crate) struct Rgb {
    pub(crate) size: Size,
    pub(crate) pixels: Vec<[u8; 3]>,
}

impl Rgb {
    pub(crate) fn from_rgba(size: Size, bytes: &[u8]) -> Self {
        Self { size, pixels: bytes.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b]).collect() }
    }

    pub(crate) fn from_pixels<'a>(size: Size, pixels: impl IntoIterator<Item = &'a u32>) -> Self {
        let rgb = |pixel: &u32| [16, 8, 0].map(|shift| (pixel >> shift) as u8);
        Self { size, pixels: pixels.into_iter().map(rgb).collect() }
    }

    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let mut encoder =
            png::Encoder::new(File::create(path)?, self.size.width(), self.size.height());
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        Ok(encoder.write_header()?.write_image_data(self.pixels.as_flattened())?)
    }
}

pub(crate) struct Scanband {
    list: DisplayList,
    device: Device,
    framebuffer: Framebuffer,
}

impl Scanband {
    pub(crate) fn new(list: &DisplayList, threads: usize) -> Result<Self> {
        let device = Device::builder().threads(threads).build()?;
        Ok(Self { list: list.clone(), device, framebuffer: Framebuffer::new() })
    }
}

impl Engine for Scanband {
    fn frame(&mut self) -> Result<()> {
        Ok(self.device.render(
            &self.list.picture(),
            &View::new(self.list.size()),
            &mut self.framebuffer,
        )?)
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_pixels(self.list.size(), self.framebuffer.rows().flatten()))
    }
}
