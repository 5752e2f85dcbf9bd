//! Cutting a region into bands.

use std::ops::Range;

use raster_core::Bounds;

/// The pixels in a band by default. With its coverage cells that is 512 KiB, which leaves room
/// in a core's second-level cache; lower bands would each see more shapes cut in two.
const BAND_PIXELS: u32 = 1 << 16;

/// A region, and the height of its bands. The last band may be lower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    region: Bounds,
    height: u32,
    /// 2^32 / `height`, rounded up: exact as a divisor of rows, which are below 2^16.
    reciprocal: u64,
}

impl Layout {
    pub(crate) fn new(region: Bounds, height: u32) -> Self {
        Self { region, height, reciprocal: (1u64 << 32).div_ceil(height.into()) }
    }

    /// Bands that suit the cache, and are enough to keep `threads` busy.
    pub fn suited(region: Bounds, threads: usize) -> Self {
        let rows = (BAND_PIXELS / region.width()).min(region.height() / (4 * threads as u32));
        Self::new(region, 1 << rows.clamp(8, 64).ilog2())
    }

    /// The strips of a PNG. Each is compressed by itself, so lower ones would make the file larger.
    pub(crate) fn of_strips(region: Bounds) -> Self {
        Self::new(region, 1 << (2 * BAND_PIXELS / region.width()).clamp(8, 128).ilog2())
    }

    /// The rows in a band.
    pub fn band_height(&self) -> u32 {
        self.height
    }

    pub(crate) fn region(&self) -> Bounds {
        self.region
    }

    pub(crate) fn count(&self) -> usize {
        self.region.height().div_ceil(self.height.max(1)) as usize
    }

    pub(crate) fn band(&self, index: usize) -> Bounds {
        let (rows, height) = (self.region.rows(), self.height as i32);
        let top = rows.start + index as i32 * height;
        Bounds::new(self.region.columns(), top..rows.end.min(top + height))
    }

    /// The bands that have any of `rows`, which are some of the region's.
    #[inline]
    pub(crate) fn bands_of(&self, rows: Range<i32>) -> Range<usize> {
        let band =
            |y: i32| (((y - self.region.rows().start) as u64 * self.reciprocal) >> 32) as usize;
        band(rows.start)..band(rows.end - 1) + 1
    }
}

#[test]
fn the_reciprocal_divides_exactly() {
    for height in [1, 3, 7, 32, 1000, 65_535, 65_536] {
        let layout = Layout::new(Bounds::new(0..1, 5..65_541), height);
        for y in layout.region().rows() {
            assert_eq!(layout.bands_of(y..y + 1).start, (y - 5) as usize / height as usize);
        }
    }
}
