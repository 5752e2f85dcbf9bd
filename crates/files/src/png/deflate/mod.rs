//! Deflate (RFC 1951) for a PNG's filtered rows. Those of a drawing are mostly long runs of zeros, which a general
//! compressor hashes byte by byte, and this one passes over at the speed of memory.

mod block;
mod huffman;
mod matcher;

use block::BitWriter;
use matcher::Matcher;

/// The most bytes in one match, and the furthest back that it can lie.
const MAX_MATCH: usize = 258;
const WINDOW: usize = 1 << 15;

/// Some bytes as they are, and then a copy of earlier ones.
#[derive(Clone, Copy, Debug)]
struct Sequence {
    literals: u32,
    /// It is 0 only at the end of the data, and may be more than one match can have.
    len: u32,
    distance: u32,
}

/// The working memory for compressing.
#[derive(Default)]
pub(crate) struct Deflater {
    matcher: Matcher,
    sequences: Vec<Sequence>,
}

impl Deflater {
    /// Appends `data` to `out`, as blocks that are not the last and that end on a byte. Unless it `searches`, only
    /// runs of one byte are matched.
    pub(crate) fn compress(&mut self, data: &[u8], searches: bool, out: &mut Vec<u8>) {
        self.sequences.clear();
        self.matcher.find(data, searches, &mut self.sequences);
        let mut writer = BitWriter::new(out);
        block::write(&mut writer, data, &self.sequences);
        writer.finish();
    }
}

#[cfg(test)]
mod tests;
