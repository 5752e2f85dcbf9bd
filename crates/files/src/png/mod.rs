//! PNG's compression and chunks, which image files, animations, PDF and SVG all use.

mod deflate;
mod filter;

use std::io::{self, Write};
use std::ops::Range;

use deflate::Deflater;
use filter::{Filter, Row};
use zlib_rs::adler32::{adler32, adler32_combine};

/// The first bytes of a PNG.
pub const SIGNATURE: [u8; 8] = *b"\x89PNG\r\n\x1a\n";
/// What comes before deflated blocks, in a zlib stream.
pub const ZLIB_HEADER: [u8; 2] = [0x78, 0x01];

/// What comes after them: an empty block that is marked as the last, and the Adler-32 of the data.
pub fn zlib_trailer(checksum: u32) -> [u8; 6] {
    let [a, b, c, d] = checksum.to_be_bytes();
    [0x03, 0x00, a, b, c, d]
}

/// Writes a chunk whose data is in several `parts`.
pub fn write_chunk(
    out: &mut (impl Write + ?Sized),
    kind: &[u8; 4],
    parts: &[&[u8]],
) -> io::Result<()> {
    let len: usize = parts.iter().map(|it| it.len()).sum();
    out.write_all(&(len as u32).to_be_bytes())?;
    let mut checksum = crc32fast::Hasher::new();
    for part in [&kind[..]].iter().chain(parts) {
        checksum.update(part);
        out.write_all(part)?;
    }
    out.write_all(&checksum.finalize().to_be_bytes())
}

/// How the rows of an image are compressed.
#[derive(Clone, Copy, Debug)]
pub struct RowFormat {
    /// The bytes in a row.
    pub len: usize,
    /// The bytes in a pixel, or 0 if the differences between pixels mean nothing.
    pub step: usize,
    /// Whether the file may be larger, to save time. Only then is the row above a strip not needed.
    pub is_fast: bool,
}

/// Some rows, filtered and deflated. They end on a byte, so strips join into one stream.
#[derive(Debug, Default)]
pub struct CompressedStrip {
    /// The deflated blocks.
    pub bytes: Vec<u8>,
    /// The Adler-32 and the length of the data before it was deflated.
    checksum: u32,
    len: u64,
}

impl CompressedStrip {
    /// The checksum of a stream that had the checksum `before`, and goes on with this strip. A new one has 1.
    pub fn checksum_after(&self, before: u32) -> u32 {
        adler32_combine(before, self.checksum, self.len)
    }
}

/// The working memory for compressing strips.
#[derive(Default)]
#[expect(missing_debug_implementations, reason = "it holds only scratch bytes")]
pub struct Compressor {
    row: Row,
    above: Row,
    filtered: Vec<u8>,
    deflater: Deflater,
}

impl Compressor {
    /// `pack` fills in the bytes of a row. With `has_row_above`, the first of `rows` is only filtered against.
    pub fn compress(
        &mut self,
        format: RowFormat,
        rows: Range<i32>,
        has_row_above: bool,
        pack: &dyn Fn(i32, &mut [u8]),
    ) -> CompressedStrip {
        let filter = if format.step == 0 {
            Some(Filter::None)
        } else {
            format.is_fast.then_some(Filter::Sub)
        };
        self.row.reset(format.len);
        self.above.reset(format.len);
        self.filtered.clear();
        for y in rows.clone() {
            pack(y, self.row.bytes_mut());
            if y > rows.start || !has_row_above {
                filter::apply(filter, [&self.row, &self.above], format.step, &mut self.filtered);
            }
            std::mem::swap(&mut self.row, &mut self.above);
        }
        let mut bytes = Vec::new();
        self.deflater.compress(&self.filtered, !format.is_fast, &mut bytes);
        CompressedStrip {
            bytes,
            checksum: adler32(1, &self.filtered),
            len: self.filtered.len() as u64,
        }
    }
}
