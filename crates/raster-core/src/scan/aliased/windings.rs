//! Aliased fills with no sorting: each edge adds its winding to the pixel after each of its
//! crossings, and the running sum of a row is the winding number of each pixel.
//!
//! A fill with fewer than 256 edges is summed in bytes, where no winding number can wrap round to
//! zero. Any other is summed in 32 bits.

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, i32x16};

use super::edge::Edge;
use crate::geometry::Bounds;
use crate::pixel::{WIDE, running_sums};
use crate::scan::SpanSink;
use crate::scan::rect::first_center;

/// The pixels that are summed at a time.
const BLOCK: usize = 2 * WIDE;

/// An integer that winding numbers are summed in.
pub(super) trait Winding: Copy + Default {
    fn plus(self, winding: i32) -> Self;

    /// Carries `sum` through `block`, and returns a bit for each pixel whose sum has any of
    /// `inside_bits`.
    fn inside<S: Simd>(simd: S, block: &[Self; BLOCK], sum: &mut Self, inside_bits: i32) -> u64;
}

impl Winding for i8 {
    #[inline(always)]
    fn plus(self, winding: i32) -> Self {
        self.wrapping_add(winding as i8)
    }

    #[inline(always)]
    fn inside<S: Simd>(simd: S, block: &[Self; BLOCK], sum: &mut Self, inside_bits: i32) -> u64 {
        let values = i8x32::from_slice(simd, block);
        let sums = values + values.shift_elements_right::<1>(0);
        let sums = sums + sums.shift_elements_right::<2>(0);
        let sums = sums + sums.shift_elements_right::<4>(0);
        let sums = sums + sums.shift_elements_right::<8>(0);
        let sums = sums + sums.shift_elements_right::<16>(0) + *sum;
        *sum = sums[BLOCK - 1];
        (sums & inside_bits as i8).simd_ne(0).to_bitmask()
    }
}

impl Winding for i32 {
    #[inline(always)]
    fn plus(self, winding: i32) -> Self {
        self + winding
    }

    #[inline(always)]
    fn inside<S: Simd>(simd: S, block: &[Self; BLOCK], sum: &mut Self, inside_bits: i32) -> u64 {
        let mut inside = 0;
        for start in [0, WIDE] {
            let sums = running_sums(i32x16::from_slice(simd, &block[start..][..WIDE])) + *sum;
            *sum = sums[WIDE - 1];
            inside |= (sums & inside_bits).simd_ne(0).to_bitmask() << start;
        }
        inside
    }
}

/// For each pixel, the change in winding number from the one before. All zero between fills.
#[derive(Debug, Default)]
pub(super) struct Windings<T>(Vec<T>);

impl<T: Winding> Windings<T> {
    /// Adds edges that were cut to the rows of `area`.
    #[inline(always)]
    pub(super) fn add(&mut self, edges: &[Edge], area: Bounds) {
        let (width, stride) = (area.width() as usize, stride_of(area));
        self.0.resize(self.0.len().max(stride * area.height() as usize), T::default());
        let changes = &mut self.0[..];
        for &(mut edge) in edges {
            debug_assert!(area.top <= edge.start && edge.end <= area.bottom);
            let mut row = (edge.start - area.top) as usize * stride;
            for _ in edge.start..edge.end {
                let column = (first_center(edge.x) - area.left).max(0) as usize;
                let change = &mut changes[row + column.min(width)];
                (*change, row) = (change.plus(edge.winding), row + stride);
                edge.advance();
            }
        }
    }

    /// Paints the pixels that are inside. The edges were added for the sink's clip.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(&mut self, simd: S, sink: &mut impl SpanSink, inside_bits: i32) {
        let area = sink.clip();
        let width = area.width() as usize;
        for (y, row) in area.rows().zip(self.0.chunks_exact_mut(stride_of(area))) {
            let mut sum = T::default();
            for (start, block) in (0..).step_by(BLOCK).zip(row.as_chunks_mut::<BLOCK>().0) {
                let in_clip = (1 << (width - start).min(BLOCK)) - 1;
                let inside = T::inside(simd, block, &mut sum, inside_bits) & in_clip;
                *block = [T::default(); BLOCK];
                // The second half can be past the area. It then has no bits set, so any pixel of
                // the row will do.
                let second = (start + WIDE).min(width);
                sink.plot_block(area.left + start as i32, y, inside as u16);
                sink.plot_block(area.left + second as i32, y, (inside >> WIDE) as u16);
            }
        }
    }
}

/// One more column takes the crossings right of the area.
#[inline(always)]
fn stride_of(area: Bounds) -> usize {
    (area.width() as usize + 1).next_multiple_of(BLOCK)
}
