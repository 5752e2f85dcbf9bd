//! Where an anti-aliased primitive accumulates its coverage, so that each pixel is blended once.
//!
//! There is one `i32` entry for each pixel of the primitive's bounding box, so a small one stays in
//! the first-level cache. Each row also has a word of *marks*. Bit k says that entries k * 2^s up to
//! (k + 1) * 2^s may have changed, where s is the least shift, from 4, that fits a row in 31 bits.
//!
//! The sweep resolves marked entries a vector at a time, paints each gap between them as one span,
//! and leaves entries and marks zero. It adds no error of its own. Entries wrap on overflow, which
//! each scan converter must prevent or allow for.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i32x16, u32x8};

use crate::geometry::Bounds;
use crate::pixel::{CacheLine, Grid, LANES, WIDE, first_lanes, lane_numbers};
use crate::scan::RowSink;

/// Up to this width, resolving every pixel costs less than the branches that skip some.
const NARROW: u32 = 48;

/// The memory behind [`CoverageBuffer`].
#[derive(Debug, Default)]
pub(crate) struct Accumulator {
    values: Vec<CacheLine>,
    marks: Vec<u32>,
}

impl Accumulator {
    /// Entries for the pixels in `area`. They hold what was left there by the last view of it.
    #[inline(always)]
    pub(crate) fn view(&mut self, area: Bounds) -> CoverageBuffer<'_> {
        let (grid, rows) = (Grid::new(area), area.height() as usize + LANES);
        if self.values.len() * CacheLine::LEN < grid.len() || self.marks.len() < rows {
            self.values
                .resize(self.values.len().max(grid.len() / CacheLine::LEN), CacheLine::default());
            self.marks.resize(self.marks.len().max(rows), 0);
        }
        // The top bit stays clear, which ends every run of marks.
        let shift = grid.stride.div_ceil(31).next_power_of_two().max(WIDE).ilog2();
        CoverageBuffer {
            values: bytemuck::cast_slice_mut(&mut self.values),
            marks: &mut self.marks,
            grid,
            shift,
        }
    }
}

/// Turns a row of entries into alphas, from left to right.
pub(crate) trait CoverageResolver<S: Simd>: Copy {
    /// The alphas of the next vector of pixels.
    fn next(&mut self, buffer: i32x16<S>) -> i32x16<S>;

    /// The alpha of the pixels that follow, for as long as their entries are zero.
    fn rest(&self) -> i32;
}

/// Entries that are changed must also be marked. They can reach [`LANES`] past the right side.
pub(crate) struct CoverageBuffer<'a> {
    values: &'a mut [i32],
    marks: &'a mut [u32],
    /// Its bounds are the clip for whatever is accumulated.
    pub(crate) grid: Grid,
    /// A mark stands for 2 to this power of entries.
    shift: u32,
}

impl CoverageBuffer<'_> {
    /// The `N` entries from `address`.
    #[inline(always)]
    pub(crate) fn entries<const N: usize>(&mut self, address: usize) -> &mut [i32; N] {
        (&mut self.values[address..address + N]).try_into().expect("the range has that length")
    }

    /// Marks the entries from `first` to `last`, both included, in row `y`.
    #[inline(always)]
    pub(crate) fn mark_row(&mut self, y: i32, first: i32, last: i32) {
        self.marks[(y - self.grid.bounds.top) as usize] |= self.bits(first, last);
    }

    /// The marks for the entries from each of `columns` to `more` past it, which is under [`LANES`].
    /// Columns count from the clip, and may lie outside it.
    #[inline(always)]
    pub(crate) fn marks_for<S: Simd>(&self, columns: i32x8<S>, more: i32) -> u32x8<S> {
        let (one, last) =
            (u32x8::splat(columns.simd, 1), self.grid.bounds.width() as i32 + LANES as i32 - 1);
        let [first, last] = [columns.max(0).min(last), (columns + more).max(0).min(last)];
        one << (first.cast_unsigned() >> self.shift) | one << (last.cast_unsigned() >> self.shift)
    }

    /// Adds `marks` to a row, which counts from the clip.
    #[inline(always)]
    pub(crate) fn mark(&mut self, row: usize, marks: u32) {
        self.marks[row] |= marks;
    }

    /// Adds a lane of `bits` to each of `count` rows from `top`.
    #[inline(always)]
    pub(crate) fn mark_rows<S: Simd>(&mut self, top: i32, count: i32, bits: u32x8<S>) {
        let marks = &mut self.marks[(top - self.grid.bounds.top) as usize..][..LANES];
        let before = u32x8::from_slice(bits.simd, marks);
        lane_numbers(bits.simd).simd_lt(count).select(before | bits, before).store_slice(marks);
    }

    #[inline(always)]
    fn bits(&self, first: i32, last: i32) -> u32 {
        debug_assert!(self.grid.bounds.left <= first && first <= last);
        let number = |x: i32| (x - self.grid.bounds.left) >> self.shift;
        (2 << number(last)) - (1 << number(first))
    }

    /// Adds each entry to its place in `totals`, and leaves the entries and their marks zero.
    pub(crate) fn drain_into(&mut self, totals: &mut [i64]) {
        let (stride, per_mark) = (self.grid.stride, 1 << self.shift);
        let rows = self.values.chunks_exact_mut(stride).zip(totals.chunks_exact_mut(stride));
        for ((buffer, totals), marks) in rows.zip(&mut *self.marks) {
            let marks = std::mem::take(marks);
            let stretches = buffer.chunks_mut(per_mark).zip(totals.chunks_mut(per_mark));
            for (_, (buffer, totals)) in
                stretches.enumerate().filter(|(bit, _)| marks >> bit & 1 != 0)
            {
                for (entry, total) in buffer.iter_mut().zip(totals) {
                    *total += i64::from(std::mem::take(entry));
                }
            }
        }
    }

    /// Paints what was accumulated, resolving each row afresh from `start`.
    #[inline(always)]
    pub(crate) fn sweep<S: Simd>(
        &mut self,
        simd: S,
        sink: &mut impl RowSink<S>,
        start: impl CoverageResolver<S>,
    ) {
        let (area, stride, shift) = (self.grid.bounds, self.grid.stride, self.shift);
        let rows = self.values.chunks_exact_mut(stride).zip(&mut *self.marks);
        if area.width() <= NARROW {
            for (y, (entries, marks)) in area.rows().zip(rows) {
                let (mut resolver, mut vectors) =
                    (start, entries.as_chunks_mut::<WIDE>().0.iter_mut());
                for (left, entries) in area.columns().step_by(WIDE).zip(&mut vectors) {
                    let alpha = resolver.next(std::mem::take(entries).simd_into(simd));
                    sink.blend_at(
                        left,
                        y,
                        first_lanes(simd, area.right - left).select(alpha, i32x16::splat(simd, 0)),
                    );
                }
                // Changes can reach into one more vector.
                (*vectors.next().expect("rows are padded"), *marks) = ([0; WIDE], 0);
            }
            return;
        }
        for (y, (entries, marks)) in area.rows().zip(rows) {
            let (mut resolver, mut x) = (start, area.left);
            let mut marked = std::mem::take(marks);
            // Where a mark stands for one vector, a gap of one is not worth the branches.
            let is_fine = 1 << shift == WIDE;
            marked |= if is_fine { marked << 1 & marked >> 1 } else { 0 };
            while marked != 0 {
                let first = marked.trailing_zeros();
                marked += 1 << first;
                let (from, to) = (
                    (first as usize) << shift,
                    stride.min((marked.trailing_zeros() as usize) << shift),
                );
                marked &= marked - 1;
                let vectors = entries[from..to].as_chunks_mut::<WIDE>().0;
                for (left, entries) in (area.left + from as i32..).step_by(WIDE).zip(vectors) {
                    let changes = i32x16::from_slice(simd, entries);
                    if !is_fine && changes.simd_eq(0).all_true() {
                        continue;
                    }
                    *entries = [0; WIDE];
                    if left >= area.right {
                        continue;
                    }
                    shade_gap(sink, y, x, left, &resolver);
                    let alpha = resolver.next(changes);
                    sink.blend_at(
                        left,
                        y,
                        first_lanes(simd, area.right - left).select(alpha, i32x16::splat(simd, 0)),
                    );
                    x = left + WIDE as i32;
                }
            }
            shade_gap(sink, y, x, area.right, &resolver);
        }
    }
}

#[inline(always)]
fn shade_gap<S: Simd>(
    sink: &mut impl RowSink<S>,
    y: i32,
    left: i32,
    right: i32,
    resolver: &impl CoverageResolver<S>,
) {
    if left < right && resolver.rest() != 0 {
        sink.shade(y, left, right, resolver.rest());
    }
}
