//! What the stages of the pipeline pass to each other.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{CacheLine, WIDE, faded, product, set_bits};
use crate::geometry::Pixel;

/// Some *blocks* of one primitive, in the order of their rows. A block is 16 pixels side by side.
#[derive(Debug)]
pub(crate) struct Blocks {
    len: usize,
    /// The first pixel of each block.
    origins: [Pixel; Self::CAPACITY],
    /// A bit for each block whose coverage is known to be 255 throughout.
    whole: u64,
    /// The coverage of each pixel, from 0 to 255.
    coverage: [CacheLine; Self::CAPACITY],
    /// The premultiplied colour of each pixel, which the paint stage sets.
    colors: [CacheLine; Self::CAPACITY],
}

impl Default for Blocks {
    fn default() -> Self {
        Self {
            len: 0,
            origins: [Pixel { x: 0, y: 0 }; Self::CAPACITY],
            whole: 0,
            coverage: [CacheLine::default(); Self::CAPACITY],
            colors: [CacheLine::default(); Self::CAPACITY],
        }
    }
}

impl Blocks {
    /// Enough to pay for the calls from stage to stage, and few enough to stay in the first-level cache.
    pub(crate) const CAPACITY: usize = 64;

    pub(crate) fn clear(&mut self) {
        (self.len, self.whole) = (0, 0);
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// How many more blocks fit.
    #[inline(always)]
    pub(crate) fn room(&self) -> usize {
        Self::CAPACITY - self.len
    }

    /// Adds a block, unless its coverage is 0 throughout. There must be room.
    #[inline(always)]
    pub(crate) fn push<S: Simd>(&mut self, x: i32, y: i32, coverage: u32x16<S>) {
        let index = self.len % Self::CAPACITY;
        self.origins[index] = Pixel { x, y };
        self.coverage[index].0 = coverage.to_array();
        self.whole |= u64::from(coverage.simd_eq(255).all_true()) << index;
        self.len += usize::from(coverage.simd_ne(0).any_true());
    }

    /// Adds `count` blocks side by side that are wholly covered. There must be room, and at least one.
    #[inline(always)]
    pub(crate) fn push_whole(&mut self, x: i32, y: i32, count: usize) {
        for (origin, x) in self.origins[self.len..][..count].iter_mut().zip((x..).step_by(WIDE)) {
            *origin = Pixel { x, y };
        }
        self.whole |= u64::MAX >> (64 - count) << self.len;
        self.len += count;
    }

    #[inline(always)]
    pub(crate) fn origin(&self, index: usize) -> Pixel {
        self.origins[index % Self::CAPACITY]
    }

    /// The indices of the blocks that are wholly covered, and those of the others.
    #[inline(always)]
    pub(crate) fn whole_and_partial(&self) -> [impl Iterator<Item = usize> + use<>; 2] {
        let all = !u64::MAX.unbounded_shl(self.len as u32);
        [set_bits(self.whole), set_bits(all & !self.whole)]
    }

    #[inline(always)]
    pub(crate) fn coverage<S: Simd>(&self, simd: S, index: usize) -> u32x16<S> {
        let is_whole = self.whole >> (index % Self::CAPACITY) & 1 != 0;
        let all = &const { CacheLine([255; WIDE]) };
        std::hint::select_unpredictable(is_whole, all, &self.coverage[index % Self::CAPACITY])
            .0
            .simd_into(simd)
    }

    /// Multiplies a block's coverage by `factors`, from 0 to 255.
    #[inline(always)]
    pub(crate) fn scale_coverage<S: Simd>(&mut self, index: usize, factors: u32x16<S>) {
        let scaled = product(self.coverage(factors.simd, index), factors);
        self.coverage[index % Self::CAPACITY].0 = scaled.to_array();
        self.whole &= !(1 << (index % Self::CAPACITY));
    }

    #[inline(always)]
    pub(crate) fn colors<S: Simd>(&self, simd: S, index: usize) -> u32x16<S> {
        self.colors[index % Self::CAPACITY].0.simd_into(simd)
    }

    /// Multiplies every colour by `alpha`, from 0 to 255.
    #[inline(always)]
    pub(crate) fn fade<S: Simd>(&mut self, simd: S, alpha: u8) {
        for colors in &mut self.colors[..self.len] {
            colors.0 =
                faded(colors.0.simd_into(simd), u32x16::splat(simd, alpha.into())).to_array();
        }
    }

    #[inline(always)]
    pub(crate) fn set_colors<S: Simd>(&mut self, index: usize, colors: u32x16<S>) {
        self.colors[index % Self::CAPACITY].0 = colors.to_array();
    }

    /// Gives each block the colours that `paint` returns for its first pixel.
    #[inline(always)]
    pub(crate) fn paint<S: Simd>(&mut self, mut paint: impl FnMut(Pixel) -> u32x16<S>) {
        for (&origin, colors) in self.origins[..self.len].iter().zip(&mut self.colors) {
            colors.0 = paint(origin).to_array();
        }
    }

    /// Blocks that lie side by side: the first pixel of each such span, and its colours to be set.
    #[inline(always)]
    pub(crate) fn spans(&mut self) -> impl Iterator<Item = (Pixel, &mut [u32])> {
        let mut colors: &mut [u32] = bytemuck::cast_slice_mut(&mut self.colors);
        let spans =
            self.origins[..self.len].chunk_by(|a, b| (a.x + WIDE as i32, a.y) == (b.x, b.y));
        spans.map(move |it| (it[0], colors.split_off_mut(..it.len() * WIDE).unwrap_or_default()))
    }
}
