//! The memory that is drawn into.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{CacheLine, Grid, Planes, load};
use crate::geometry::Bounds;
use crate::model::Color;

/// A rectangle of the picture, with its premultiplied `0xAARRGGBB` pixels.
#[derive(Clone, Default)]
pub struct Band {
    grid: Grid,
    memory: Vec<CacheLine>,
    residuals: Residuals,
}

/// What rounding has taken from a band's pixels where faint paint was blended, so that many faint layers
/// add up. Each channel has a signed number of 1/65536 levels. Other paint neither reads nor changes them.
#[derive(Clone, Debug, Default)]
pub struct Residuals {
    /// Two planes in the layout of the pixels: one for blue and red, and one for green and alpha.
    memory: Vec<CacheLine>,
    /// Until faint paint is blended they all count as zero, whatever the memory holds.
    are_in_use: bool,
}

/// Bands that are not in use, kept for their memory.
#[derive(Debug, Default)]
pub(crate) struct BandPool(Vec<Band>);

impl BandPool {
    /// A band whose pixels are arbitrary.
    pub(crate) fn take(&mut self, bounds: Bounds) -> Band {
        let mut band = self.0.pop().unwrap_or_default();
        band.reuse_for(bounds);
        band
    }

    pub(crate) fn take_transparent(&mut self, bounds: Bounds) -> Band {
        let mut band = self.take(bounds);
        band.erase();
        band
    }

    pub(crate) fn give_back(&mut self, band: Band) {
        self.0.push(band);
    }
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
        (self.grid, self.residuals.are_in_use) = (Grid::new(bounds), false);
        self.memory.resize(self.grid.len() / CacheLine::LEN, CacheLine::default());
    }

    /// Moves the band without giving memory up. A band that is all transparent stays so.
    pub(crate) fn reuse_for(&mut self, bounds: Bounds) -> &mut Self {
        (self.grid, self.residuals.are_in_use) = (Grid::new(bounds), false);
        self.memory
            .resize(self.memory.len().max(self.grid.len() / CacheLine::LEN), CacheLine::default());
        self
    }

    /// The pixels of row `y` of `area`, and enough after them to make whole vectors.
    #[inline(always)]
    pub(crate) fn vectors(&self, area: Bounds, y: i32) -> &[[u32; CacheLine::LEN]] {
        let pixels: &[u32] = bytemuck::cast_slice(&self.memory);
        &pixels[self.grid.address(area.left, y)..].as_chunks().0
            [..(area.width() as usize).div_ceil(CacheLine::LEN)]
    }

    /// The [vectors](Self::vectors) of a row, to be changed.
    #[inline(always)]
    pub(crate) fn vectors_mut(&mut self, area: Bounds, y: i32) -> &mut [[u32; CacheLine::LEN]] {
        let (grid, pixels) = self.parts();
        &mut pixels[grid.address(area.left, y)..].as_chunks_mut().0
            [..(area.width() as usize).div_ceil(CacheLine::LEN)]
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

    /// The pixels in row `y`, to be changed.
    ///
    /// # Panics
    ///
    /// If the row is not in the band.
    pub fn row_mut(&mut self, y: i32) -> &mut [u32] {
        let bounds = self.bounds();
        assert!(bounds.rows().contains(&y), "row {y} is not in {bounds:?}");
        let (grid, pixels) = self.parts();
        &mut pixels[grid.address(bounds.left, y)..][..bounds.width() as usize]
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
        self.residuals.are_in_use &= area != self.bounds();
        let (grid, has_residuals) = (self.grid, self.has_residuals());
        let Planes { pixels, residuals: [even, odd] } = self.planes(has_residuals);
        for y in area.rows() {
            let start = grid.address(area.left, y);
            let row = start..start + area.width() as usize;
            pixels[row.clone()].fill(color.to_pixel());
            if has_residuals {
                even[row.clone()].fill(0);
                odd[row].fill(0);
            }
        }
    }

    /// Makes the whole band transparent, in one pass over its memory.
    #[inline]
    pub(crate) fn erase(&mut self) {
        self.memory[..self.grid.len() / CacheLine::LEN].fill(CacheLine::default());
        self.residuals.are_in_use = false;
    }

    /// Exchanges the band's residuals for others, and has both count as zero. A thread can so lend the same
    /// memory to one band after another, and keep it in its cache.
    pub fn swap_residuals(&mut self, other: &mut Residuals) {
        std::mem::swap(&mut self.residuals, other);
        (self.residuals.are_in_use, other.are_in_use) = (false, false);
    }

    /// Whether faint paint has been blended since the band was last cleared.
    #[inline(always)]
    pub(crate) fn has_residuals(&self) -> bool {
        self.residuals.are_in_use
    }

    #[inline(always)]
    pub(crate) fn grid(&self) -> Grid {
        self.grid
    }

    /// The pixels, and the residuals if they are asked for.
    #[inline(always)]
    pub(crate) fn planes(&mut self, with_residuals: bool) -> Planes<'_> {
        let len = if with_residuals { self.grid.len() } else { 0 };
        if with_residuals && !self.has_residuals() {
            self.zero_residuals();
        }
        let residuals: &mut [u32] = bytemuck::cast_slice_mut(&mut self.residuals.memory);
        let pixels = bytemuck::cast_slice_mut(&mut self.memory);
        Planes { pixels, residuals: residuals[..2 * len].split_at_mut(len).into() }
    }

    /// The pixels from `address`, and their residuals.
    #[inline(always)]
    pub(crate) fn vectors_at<S: Simd>(&self, simd: S, address: usize) -> [u32x16<S>; 3] {
        let pixels = self.vector_at(simd, address);
        if !self.has_residuals() {
            return [pixels, u32x16::splat(simd, 0), u32x16::splat(simd, 0)];
        }
        let residuals = bytemuck::cast_slice(&self.residuals.memory);
        [pixels, load(simd, residuals, address), load(simd, residuals, self.grid.len() + address)]
    }

    #[inline(always)]
    pub(crate) fn pixel(&self, x: i32, y: i32) -> u32 {
        bytemuck::cast_slice(&self.memory)[self.grid.address(x, y)]
    }

    /// The 16 pixels from (x, y).
    #[inline(always)]
    pub(crate) fn vector<S: Simd>(&self, simd: S, x: i32, y: i32) -> u32x16<S> {
        self.vector_at(simd, self.grid.address(x, y))
    }

    /// The 16 pixels from `address`.
    #[inline(always)]
    pub(crate) fn vector_at<S: Simd>(&self, simd: S, address: usize) -> u32x16<S> {
        load(simd, bytemuck::cast_slice(&self.memory), address)
    }

    /// Replaces the 16 pixels from (x, y).
    #[inline(always)]
    pub(crate) fn set_vector<S: Simd>(&mut self, x: i32, y: i32, values: u32x16<S>) {
        let (grid, pixels) = self.parts();
        values.store_slice(&mut pixels[grid.address(x, y)..][..CacheLine::LEN]);
    }

    /// Sets each vector of pixels to what `make` gives for its first. The spare lanes get nonsense.
    #[inline(always)]
    pub(crate) fn fill_with<S: Simd>(&mut self, mut make: impl FnMut(i32, i32) -> u32x16<S>) {
        let area = self.bounds();
        for y in area.rows() {
            for (index, pixels) in self.vectors_mut(area, y).iter_mut().enumerate() {
                *pixels = make(area.left + (index * CacheLine::LEN) as i32, y).to_array();
            }
        }
    }

    /// Makes the spare lanes after each row transparent, as those of a layer must be.
    pub(crate) fn erase_spare_lanes(&mut self) {
        let (grid, pixels) = self.parts();
        for y in grid.bounds.rows() {
            pixels[grid.address(grid.bounds.right, y)..][..CacheLine::LEN].fill(0);
        }
    }

    #[cold]
    fn zero_residuals(&mut self) {
        self.residuals.memory.clear();
        self.residuals.memory.resize(2 * self.grid.len() / CacheLine::LEN, CacheLine::default());
        self.residuals.are_in_use = true;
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
