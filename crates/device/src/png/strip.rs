//! From a band's pixels to a piece of a PNG's compressed data.

use raster_core::{Band, Bounds, Color};
use zlib_rs::adler32::adler32;
use zlib_rs::{Deflate, DeflateFlush, compress_bound};

/// The fastest level that builds its own Huffman codes.
const LEVEL: i32 = 2;
/// The PNG filter that subtracts the pixel to the left.
const SUB: u8 = 1;

#[derive(Clone, Copy, Debug)]
pub(super) enum Channels {
    Rgb,
    Rgba,
}

impl Channels {
    pub(super) fn color_type(self) -> png::ColorType {
        match self {
            Self::Rgb => png::ColorType::Rgb,
            Self::Rgba => png::ColorType::Rgba,
        }
    }

    fn pack(self, pixels: &[u32], out: &mut [u8]) {
        match self {
            Self::Rgb => {
                for (pixel, out) in pixels.iter().zip(out.as_chunks_mut().0) {
                    let [_, rgb @ ..] = pixel.to_be_bytes();
                    *out = rgb;
                }
            }
            Self::Rgba => {
                for (&pixel, out) in pixels.iter().zip(out.as_chunks_mut().0) {
                    *out = Color::from_pixel(pixel).to_rgba();
                }
            }
        }
    }
}

/// Some rows of a PNG: first which, then their data.
pub(crate) struct Strip {
    bounds: Bounds,
    channels: Channels,
    pub(super) deflated: Vec<u8>,
    /// The Adler-32 and the length of the data before it was deflated.
    pub(super) checksum: u32,
    pub(super) raw_len: u64,
}

impl Strip {
    pub(super) fn new(bounds: Bounds, channels: Channels) -> Self {
        Self { bounds, channels, deflated: Vec::new(), checksum: 1, raw_len: 0 }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }
}

/// A worker's memory for compressing strips.
#[derive(Default)]
pub(crate) struct Compressor {
    row: Vec<u8>,
    filtered: Vec<u8>,
    deflated: Vec<u8>,
    deflate: Option<Deflate>,
}

impl Compressor {
    pub(crate) fn compress(&mut self, band: &Band, strip: &mut Strip) {
        let step = strip.channels.color_type().samples();
        self.row.resize(band.bounds().width() as usize * step, 0);
        self.filtered.clear();
        for pixels in band.rows() {
            strip.channels.pack(pixels, &mut self.row);
            self.filtered.push(SUB);
            self.filtered.extend(&self.row[..step]);
            let pairs = self.row[step..].iter().zip(&self.row);
            self.filtered.extend(pairs.map(|(this, left)| this.wrapping_sub(*left)));
        }
        strip.checksum = adler32(1, &self.filtered);
        strip.raw_len = self.filtered.len() as u64;

        // The bound is for a finished stream; a flush can add a few bytes more.
        self.deflated.resize(compress_bound(self.filtered.len()) + 16, 0);
        let deflate = self.deflate.get_or_insert_with(|| Deflate::new(LEVEL, false, 15));
        deflate.reset();
        let status = deflate.compress(&self.filtered, &mut self.deflated, DeflateFlush::SyncFlush);
        assert!(status.is_ok() && deflate.total_in() == strip.raw_len, "deflate stopped short");
        strip.deflated.extend(&self.deflated[..deflate.total_out() as usize]);
    }
}
