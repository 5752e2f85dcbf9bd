//! The layout of a rectangle of 32-bit values in memory.

use bytemuck::{Pod, Zeroable};

use crate::geometry::Bounds;

/// Sixteen 32-bit values, aligned so that no vector load is split between two lines.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct CacheLine(pub(crate) [u32; CacheLine::LEN]);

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
}
