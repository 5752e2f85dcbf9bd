//! The memory that is drawn into.

use bytemuck::{Pod, Zeroable};

use crate::{Bounds, Color};

/// Sixteen 32-bit values, aligned so that no vector load is split between two lines.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct CacheLine([u32; CacheLine::LEN]);

impl CacheLine {
    pub(crate) const LEN: usize = 16;
}

/// Where the pixels of a rectangle lie in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Grid {
    pub(crate) bounds: Bounds,
    pub(crate) stride: usize,
}

impl Grid {
    /// Rows get a spare cache line, so that a whole vector can be read and written back at any
    /// pixel. An odd number of lines spreads a column over all the sets of the cache.
    pub(crate) fn new(bounds: Bounds) -> Self {
        let lines = ((bounds.width() as usize).div_ceil(CacheLine::LEN) + 1) | 1;
        Self { bounds, stride: lines * CacheLine::LEN }
    }

    pub(crate) fn len(&self) -> usize {
        self.stride * self.bounds.height() as usize
    }

    #[inline(always)]
    pub(crate) fn address(&self, x: i32, y: i32) -> usize {
        (y - self.bounds.top) as usize * self.stride + (x - self.bounds.left) as usize
    }

    /// The pixel at `address`.
    pub(crate) fn position(&self, address: usize) -> (i32, i32) {
        let (column, row) = (address % self.stride, address / self.stride);
        (self.bounds.left + column as i32, self.bounds.top + row as i32)
    }
}

/// A rectangle of the picture, with its premultiplied `0xAARRGGBB` pixels.
#[derive(Clone, Default)]
pub struct Band {
    grid: Grid,
    memory: Vec<CacheLine>,
}

impl Band {
    /// A transparent band.
    pub fn new(bounds: Bounds) -> Self {
        let mut band = Self::default();
        band.move_to(bounds);
        band
    }

    /// Reuses the memory for another part of the picture. The pixels are then arbitrary.
    pub fn move_to(&mut self, bounds: Bounds) {
        self.grid = Grid::new(bounds);
        self.memory.resize(self.grid.len() / CacheLine::LEN, CacheLine::default());
    }

    /// The part of the picture that this is.
    #[inline]
    pub fn bounds(&self) -> Bounds {
        self.grid.bounds
    }

    /// The pixels in row `y` of the picture.
    ///
    /// # Panics
    ///
    /// If the row is not in the band.
    #[inline]
    pub fn row(&self, y: i32) -> &[u32] {
        let bounds = self.bounds();
        assert!(bounds.rows().contains(&y), "row {y} is not in {bounds:?}");
        let pixels: &[u32] = bytemuck::cast_slice(&self.memory);
        &pixels[self.grid.address(bounds.left, y)..][..bounds.width() as usize]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.bounds().rows().map(|y| self.row(y))
    }

    /// Sets the pixels in `area` to `color`.
    pub fn clear(&mut self, area: Bounds, color: Color) {
        let area = area.intersection(&self.bounds());
        if area.is_empty() {
            return;
        }
        let (grid, pixels) = self.parts();
        for y in area.rows() {
            pixels[grid.address(area.left, y)..][..area.width() as usize].fill(color.to_pixel());
        }
    }

    #[inline]
    pub(crate) fn parts(&mut self) -> (Grid, &mut [u32]) {
        (self.grid, bytemuck::cast_slice_mut(&mut self.memory))
    }
}

/// Bands are equal if they hold the same pixels of the same rectangle.
impl PartialEq for Band {
    fn eq(&self, other: &Self) -> bool {
        self.bounds() == other.bounds() && self.rows().eq(other.rows())
    }
}

impl std::fmt::Debug for Band {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Band").field(&self.bounds()).finish()
    }
}
