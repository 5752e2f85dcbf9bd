//! From a band's pixels to a piece of a PNG's compressed data.

use files::png::{CompressedStrip, Compressor, RowFormat};
use raster_core::Bounds;

use crate::packer::Packer;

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
    pub(crate) compressed: CompressedStrip,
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
        Self { bounds, uses_row_above, packer, compression, compressed: CompressedStrip::default() }
    }

    /// The pixels that compressing it reads.
    pub(crate) fn needed(&self) -> Bounds {
        let rows = self.bounds.rows();
        Bounds::new(self.bounds.columns(), rows.start - i32::from(self.uses_row_above)..rows.end)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// `row` gives the pixels in each of the rows that the strip needs.
    pub(crate) fn compress<'a>(
        &mut self,
        compressor: &mut Compressor,
        row: impl Fn(i32) -> &'a [u32],
    ) {
        let (packer, left) = (&self.packer, self.bounds.columns().start);
        let format = RowFormat {
            len: packer.row_len(self.bounds.width()),
            // Differences between indices, or between bytes of bits, mean nothing.
            step: if packer.palette().is_empty() { packer.bits() as usize / 8 } else { 0 },
            is_fast: self.compression == Compression::Fast,
        };
        let pack = |y: i32, out: &mut [u8]| packer.pack(row(y), (left, y), out);
        self.compressed =
            compressor.compress(format, self.needed().rows(), self.uses_row_above, &pack);
    }
}
