//! What the stages of the best quality pass to each other.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use crate::geometry::Bounds;
use crate::model::Blend;

/// The most pixels of a row that are drawn at a time.
pub(super) const MAX_WIDTH: usize = 2048;

/// Some of a pixel's samples. Each row of them is a lane, with a bit for each column.
pub(super) type Samples<S> = u32x16<S>;

/// A lane that has all of its samples.
pub(super) const ALL: u32 = 0xffff;

/// A premultiplied colour: blue, green, red and alpha, from 0 to 255.
pub(super) type Channels = [f32; 4];

#[inline(always)]
pub(super) fn channels_of(pixel: u32) -> Channels {
    pixel.to_le_bytes().map(f32::from)
}

#[inline(always)]
pub(super) fn count<S: Simd>(samples: Samples<S>) -> u32 {
    samples.count_ones().reduce_sum()
}

/// The pixels that are being drawn. Columns are counted from the first of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) left: i32,
    pub(super) width: usize,
    pub(super) y: i32,
}

impl Row {
    #[inline(always)]
    pub(super) fn columns_of(&self, bounds: Bounds) -> Range<usize> {
        let column = |x: i32| (x - self.left).max(0).min(self.width as i32) as usize;
        column(bounds.left)..column(bounds.right)
    }
}

/// The samples that a primitive has in each of some neighbouring pixels.
#[derive(Clone, Debug)]
pub(super) struct Fragment {
    pub(super) columns: Range<usize>,
    pub(super) samples: [u32; 16],
}

/// Takes coloured fragments.
pub(super) trait FragmentSink {
    /// Whether each fragment goes behind those before it, and not over them.
    const IS_FROM_FRONT: bool = true;

    /// Says how the fragments from now on are blended, and gives a factor on their colours.
    fn begin_primitive(&mut self, blend: Blend, opacity: f32);

    /// The pixels that can still change. Others may be left out, or given wrongly.
    fn open(&self) -> &ColumnSet;

    /// All the samples of some pixels, in one colour.
    fn span<S: Simd>(&mut self, simd: S, columns: Range<usize>, color: Channels);

    /// All the samples of some pixels, with a premultiplied colour for each pixel. `colors` goes on to a whole vector.
    fn shaded_span<S: Simd>(&mut self, simd: S, columns: Range<usize>, colors: &[u32]);

    /// Some of the samples of one pixel: neither all nor none.
    fn pixel<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels);
}

/// A set of a row's columns.
#[derive(Clone, Debug)]
pub(super) struct ColumnSet([u64; MAX_WIDTH / 64 + 1]);

impl Default for ColumnSet {
    fn default() -> Self {
        Self([0; _])
    }
}

impl ColumnSet {
    /// The columns before `end`.
    pub(super) fn up_to(end: usize) -> Self {
        Self(std::array::from_fn(|word| {
            !u64::MAX.unbounded_shl(end.saturating_sub(64 * word) as u32)
        }))
    }

    #[inline(always)]
    pub(super) fn contains(&self, column: usize) -> bool {
        self.0[column / 64] >> (column % 64) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn set(&mut self, column: usize, is_in: bool) {
        let word = &mut self.0[column / 64];
        *word = *word & !(1 << (column % 64)) | u64::from(is_in) << (column % 64);
    }

    /// Sets the 16 columns from `first`, which is a multiple of 16.
    #[inline(always)]
    pub(super) fn set_block(&mut self, first: usize, bits: u64) {
        let word = &mut self.0[first / 64];
        *word = *word & !(0xffff << (first % 64)) | bits << (first % 64);
    }

    /// The first of `columns` that is in the set, or else their end.
    #[inline(always)]
    pub(super) fn first_of(&self, Range { mut start, end }: Range<usize>) -> usize {
        while start < end {
            let rest = self.0[start / 64] >> (start % 64);
            if rest != 0 {
                return end.min(start + rest.trailing_zeros() as usize);
            }
            start = (start | 63) + 1;
        }
        end
    }

    #[inline(always)]
    pub(super) fn has_any(&self, columns: Range<usize>) -> bool {
        self.first_of(columns.clone()) < columns.end
    }

    /// The `columns` that are in the set.
    #[inline(always)]
    pub(super) fn among(&self, mut columns: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            columns.start = self.first_of(columns.clone());
            columns.next()
        })
    }
}
