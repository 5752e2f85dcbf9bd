//! From a band's pixels to a piece of a PNG's compressed data.

use std::cell::RefCell;

use raster_core::Bounds;
use zlib_rs::adler32::adler32;
use zlib_rs::{Deflate, DeflateConfig, DeflateFlush, Strategy, compress_bound};

use crate::packer::Packer;
use crate::png_filter::{self, Filter};

/// The effort that deflate spends by default. Higher levels take far longer, and save a few percent.
const LEVEL: i32 = 5;

thread_local! {
    /// One for each kind of compression. They outlast devices, since a server makes a device for each
    /// snapshot, and allocating these again and again fragments the heap.
    static DEFLATES: RefCell<[Option<Deflate>; 2]> = RefCell::default();
}

/// The balance between a PNG's size and the time to write it. The pixels are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compression {
    /// About the size that other libraries give by default.
    #[default]
    Balanced,
    /// Several times as fast. Files of plots can be many times as large.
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
    row: Vec<u8>,
    above: Vec<u8>,
    filtered: Vec<u8>,
    deflated: Vec<u8>,
}

impl Compressor {
    /// `row` gives the pixels in each of the rows that the strip needs.
    pub(crate) fn compress<'a>(&mut self, row: impl Fn(i32) -> &'a [u32], strip: &mut Strip) {
        let (bounds, packer) = (strip.bounds, &strip.packer);
        // Differences between indices, or between bytes of bits, mean nothing.
        let step = if packer.palette().is_empty() { packer.bits() as usize / 8 } else { 0 };
        self.row.resize(packer.row_len(bounds.width()), 0);
        self.above.resize(self.row.len(), 0);
        self.filtered.clear();
        let first = strip.needed().rows().start;
        for y in strip.needed().rows() {
            packer.pack(row(y), (bounds.columns().start, y), &mut self.row);
            let above = (y > first).then_some(&self.above[..]);
            match strip.compression {
                _ if y < bounds.rows().start => {}
                _ if step == 0 => Filter::None.apply(&self.row, &[], 0, &mut self.filtered),
                Compression::Fast => Filter::Sub.apply(&self.row, &[], step, &mut self.filtered),
                Compression::Balanced => {
                    png_filter::apply_best(&self.row, above, step, &mut self.filtered)
                }
            }
            std::mem::swap(&mut self.row, &mut self.above);
        }
        strip.checksum = adler32(1, &self.filtered);
        strip.raw_len = self.filtered.len() as u64;

        // The bound is for a finished stream; a flush can add a few bytes more.
        self.deflated.resize(compress_bound(self.filtered.len()) + 16, 0);
        DEFLATES.with_borrow_mut(|deflates| {
            let deflate = deflates[strip.compression as usize]
                .get_or_insert_with(|| deflate_for(strip.compression));
            deflate.reset();
            let status =
                deflate.compress(&self.filtered, &mut self.deflated, DeflateFlush::SyncFlush);
            assert!(status.is_ok() && deflate.total_in() == strip.raw_len, "deflate stopped short");
            strip.deflated.extend(&self.deflated[..deflate.total_out() as usize]);
        });
    }
}

fn deflate_for(compression: Compression) -> Deflate {
    let strategy = if compression == Compression::Fast { Strategy::Rle } else { Strategy::Default };
    // A negative window size leaves out the zlib header and trailer.
    Deflate::new_with_config(DeflateConfig {
        window_bits: -15,
        level: LEVEL,
        strategy,
        ..Default::default()
    })
}
