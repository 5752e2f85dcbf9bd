//! Where an anti-aliased primitive gathers its coverage, so that each pixel is blended once.
//!
//! There is one cell a pixel, and one mark for each vector of cells, so that the sweep leaps
//! over what nothing touched. The sweep leaves both zero again.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, u8x32};

use super::{LANES, SmoothSink};
use crate::Bounds;
use crate::paint::{CacheLine, Grid};

/// Marks examined at a time.
const MARKS: usize = 32;

/// The memory behind [`CellView`].
#[derive(Debug, Default)]
pub(crate) struct Accumulator {
    values: Vec<CacheLine>,
    marks: Vec<u8>,
}

impl Accumulator {
    /// Cells for the pixels of `grid`, at the same addresses.
    #[inline(always)]
    pub(crate) fn view(&mut self, grid: Grid) -> CellView<'_> {
        if self.values.len() * CacheLine::LEN < grid.len() {
            self.values.resize(grid.len() / CacheLine::LEN, CacheLine::default());
            self.marks.resize(grid.len() / LANES + MARKS, 0);
        }
        CellView {
            values: bytemuck::cast_slice_mut(&mut self.values),
            marks: &mut self.marks,
            grid,
        }
    }
}

/// How a row of cells is read as coverage.
pub(crate) trait Reading<S: Simd>: Copy {
    /// The coverage of the next vector of pixels.
    fn next(&mut self, cells: i32x8<S>) -> i32x8<S>;

    /// The coverage of the pixels that follow, for as long as their cells are zero.
    fn rest(&self) -> u32;
}

pub(crate) struct CellView<'a> {
    values: &'a mut [i32],
    marks: &'a mut [u8],
    pub(crate) grid: Grid,
}

impl CellView<'_> {
    #[inline(always)]
    pub(crate) fn cell(&mut self, address: usize) -> &mut i32 {
        self.marks[address / LANES] = 1;
        &mut self.values[address]
    }

    /// The `N` cells from `address`, for `N` up to [`LANES`].
    #[inline(always)]
    pub(crate) fn cells<const N: usize>(&mut self, address: usize) -> &mut [i32; N] {
        self.marks[address / LANES] = 1;
        self.marks[(address + N - 1) / LANES] = 1;
        self.values[address..].first_chunk_mut().expect("rows end with spare cells")
    }

    /// Paints what was gathered. Every cell that was touched is in `area`, or within a vector's
    /// length to the right of it. Each row is read afresh from `start`.
    #[inline(always)]
    pub(crate) fn sweep<S: Simd>(
        &mut self,
        simd: S,
        sink: &mut impl SmoothSink<S>,
        area: Bounds,
        start: impl Reading<S>,
    ) {
        let (clip, origin) = (sink.clip(), self.grid.bounds.left);
        let first = (area.left - origin) as usize / LANES;
        let end = (area.right - origin) as usize / LANES + 2;
        for y in area.rows() {
            let row = self.grid.address(origin, y) / LANES;
            let (mut reading, mut painted) = (start, clip.left);
            for base in (first..end).step_by(MARKS) {
                let marks = u8x32::from_slice(simd, &self.marks[row + base..][..MARKS]);
                let mut marked = marks.simd_ne(0).to_bitmask() & ((1 << MARKS.min(end - base)) - 1);
                while marked != 0 {
                    let group = base + marked.trailing_zeros() as usize;
                    marked &= marked - 1;
                    let x = origin + (group * LANES) as i32;
                    shade_gap(sink, y, painted, x.min(clip.right), reading.rest());

                    self.marks[row + group] = 0;
                    let cells = &mut self.values[(row + group) * LANES..][..LANES];
                    let coverage = reading.next(i32x8::from_slice(simd, cells));
                    cells.fill(0);
                    sink.cover(x, y, coverage);
                    painted = x + LANES as i32;
                }
            }
            shade_gap(sink, y, painted, clip.right, reading.rest());
        }
    }
}

#[inline(always)]
fn shade_gap<S: Simd>(sink: &mut impl SmoothSink<S>, y: i32, left: i32, right: i32, coverage: u32) {
    if (left < right) & (coverage != 0) {
        sink.shade(y, left, right, coverage);
    }
}
