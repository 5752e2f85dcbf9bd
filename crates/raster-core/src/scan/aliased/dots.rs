//! Very many single pixels, sorted by their rows so that a band looks only at its own.

use crate::geometry::Pixel;
use crate::scan::PixelSink;

/// The rows in one shape's dots. No usual band has fewer.
pub(crate) const ROWS: i32 = 8;

/// A pixel's offset from an origin: its column times [`ROWS`], plus its row.
pub(crate) type PackedDot = u32;

#[inline(always)]
pub(crate) fn draw(sink: &mut impl PixelSink, dots: &[PackedDot], origin: Pixel) {
    let (clip, grid) = (sink.clip(), sink.grid());
    if origin.y >= clip.bottom || origin.y + ROWS <= clip.top {
        return;
    }
    for &dot in dots {
        let (x, y) = (origin.x + (dot / ROWS as u32) as i32, origin.y + (dot % ROWS as u32) as i32);
        if clip.contains(x, y) {
            sink.plot(grid.address(x, y));
        }
    }
}
