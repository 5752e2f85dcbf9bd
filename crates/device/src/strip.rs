//! From a band's pixels to a piece of a PNG's compressed data.

use raster_core::Bounds;
use zlib_rs::adler32::adler32;
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, Strategy, compress_bound};

use crate::packer::Packer;

/// The PNG filters that change nothing, and that subtract the pixel to the left.
const NONE: u8 = 0;
const SUB: u8 = 1;

/// Some rows of a PNG: first which, then their data.
pub(crate) struct Strip {
    bounds: Bounds,
    packer: Packer,
    pub(crate) deflated: Vec<u8>,
    /// The Adler-32 and the length of the data before it was deflated.
    pub(crate) checksum: u32,
    pub(crate) raw_len: u64,
}

impl Strip {
    pub(crate) fn new(bounds: Bounds, packer: Packer) -> Self {
        Self { bounds, packer, deflated: Vec::new(), checksum: 1, raw_len: 0 }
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
    /// `row` gives the pixels in each of the strip's rows.
    pub(crate) fn compress<'a>(&mut self, row: impl Fn(i32) -> &'a [u32], strip: &mut Strip) {
        let (bounds, packer) = (strip.bounds, &strip.packer);
        // Differences between indices, or between bytes of bits, mean nothing.
        let step = if packer.palette().is_empty() { packer.bits() as usize / 8 } else { 0 };
        self.row.resize(packer.row_len(bounds.width()), 0);
        self.filtered.clear();
        for y in bounds.rows() {
            packer.pack(row(y), (bounds.columns().start, y), &mut self.row);
            if step == 0 {
                self.filtered.push(NONE);
                self.filtered.extend(&self.row);
            } else {
                self.filtered.push(SUB);
                self.filtered.extend(&self.row[..step]);
                let pairs = self.row[step..].iter().zip(&self.row);
                self.filtered.extend(pairs.map(|(this, left)| this.wrapping_sub(*left)));
            }
        }
        strip.checksum = adler32(1, &self.filtered);
        strip.raw_len = self.filtered.len() as u64;

        // The bound is for a finished stream; a flush can add a few bytes more.
        self.deflated.resize(compress_bound(self.filtered.len()) + 16, 0);
        let deflate = self.deflate.get_or_insert_with(run_length_deflate);
        deflate.reset();
        let status = deflate.compress(&self.filtered, &mut self.deflated, DeflateFlush::SyncFlush);
        assert!(status.is_ok() && deflate.total_in() == strip.raw_len, "deflate stopped short");
        strip.deflated.extend(&self.deflated[..deflate.total_out() as usize]);
    }
}

/// Looks for runs only. In filtered drawings a search for other matches takes up to twice as long,
/// and seldom finds much.
fn run_length_deflate() -> Deflate {
    // A negative window size leaves out the zlib header and trailer.
    let config = DeflateConfig { window_bits: -15, strategy: Strategy::Rle, ..Default::default() };
    Deflate::new_with_config(config)
}
