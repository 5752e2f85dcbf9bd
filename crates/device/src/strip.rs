//! From a band's pixels to a piece of a PNG's compressed data.

use raster_core::Bounds;
use zlib_rs::adler32::adler32;

use crate::deflate::Deflater;
use crate::packer::Packer;
use crate::png_filter::{self, Filter, Row};

/// The balance between a PNG's size and the time to write it. The pixels are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compression {
    /// About the size that other libraries give by default.
    #[default]
    Balanced,
    /// Faster where the picture is busy. Files of plots can be many times as large.
    Fast,
}

/// Some rows of a PNG: first which, then their data.
pub(crate) struct Strip {
    bounds: Bounds,
    /// Whether its first row is filtered against the last of the strip before.
    uses_row_above: bool,
    packer: Packer,
    compression: Compression,
    pub(crate) deflated: Vec<u8>,
    /// The Adler-32 and the length of the data before it was deflated.
    pub(crate) checksum: u32,
    pub(crate) raw_len: u64,
}

impl Strip {
    /// The strip of `region` that has the pixels in `bounds`.
    pub(crate) fn new(
        bounds: Bounds,
        region: Bounds,
        packer: Packer,
        compression: Compression,
    ) -> Self {
        let uses_row_above =
            compression == Compression::Balanced && bounds.rows().start > region.rows().start;
        Self {
            bounds,
            uses_row_above,
            packer,
            compression,
            deflated: Vec::new(),
            checksum: 1,
            raw_len: 0,
        }
    }

    /// The pixels that compressing it reads.
    pub(crate) fn needed(&self) -> Bounds {
        let rows = self.bounds.rows();
        Bounds::new(self.bounds.columns(), rows.start - i32::from(self.uses_row_above)..rows.end)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }
}

/// A worker's memory for compressing strips.
#[derive(Default)]
pub(crate) struct Compressor {
    row: Row,
    above: Row,
    filtered: Vec<u8>,
    deflater: Deflater,
}

impl Compressor {
    /// `row` gives the pixels in each of the rows that the strip needs.
    pub(crate) fn compress<'a>(&mut self, row: impl Fn(i32) -> &'a [u32], strip: &mut Strip) {
        let (bounds, packer) = (strip.bounds, &strip.packer);
        // Differences between indices, or between bytes of bits, mean nothing.
        let step = if packer.palette().is_empty() { packer.bits() as usize / 8 } else { 0 };
        let is_balanced = strip.compression == Compression::Balanced;
        let filter =
            if step == 0 { Some(Filter::None) } else { (!is_balanced).then_some(Filter::Sub) };
        self.row.reset(packer.row_len(bounds.width()));
        self.above.reset(packer.row_len(bounds.width()));
        self.filtered.clear();
        for y in strip.needed().rows() {
            packer.pack(row(y), (bounds.columns().start, y), self.row.bytes_mut());
            if y >= bounds.rows().start {
                png_filter::apply(filter, [&self.row, &self.above], step, &mut self.filtered);
            }
            std::mem::swap(&mut self.row, &mut self.above);
        }
        strip.checksum = adler32(1, &self.filtered);
        strip.raw_len = self.filtered.len() as u64;
        self.deflater.compress(&self.filtered, is_balanced, &mut strip.deflated);
    }
}
