//! Keeps the signed area of a non-zero fill from wrapping round.
//!
//! An edge changes a cell, and a row's running sum, by at most one pixel's area, 2^17. So an `i32`
//! holds the sums of 16,383 edges. Before more are added, the cells are moved to 64-bit totals. The
//! even-odd rule needs none of this, since wrapping keeps a winding number's parity.

use super::accumulator::CellView;
use super::smooth_polygon::FULL;

const MAX_EDGES: usize = (i32::MAX / FULL) as usize;

#[derive(Debug, Default)]
pub(crate) struct Overflow {
    /// The edges added to the cells since they were last emptied.
    edges: usize,
    /// What was taken from the cells, in their layout. Empty for a fill with few edges.
    totals: Vec<i64>,
}

impl Overflow {
    /// Call this before adding so many `edges` to `cells`.
    #[inline(always)]
    pub(crate) fn make_room(&mut self, cells: &mut CellView<'_>, edges: usize) {
        if self.edges + edges > MAX_EDGES {
            self.spill(cells);
        }
        self.edges += edges;
    }

    /// Call this before sweeping `cells`. They get back all that was moved, with each pixel's area
    /// clamped as the non-zero rule will clamp it.
    #[inline(always)]
    pub(crate) fn restore(&mut self, cells: &mut CellView<'_>) {
        if !self.totals.is_empty() {
            self.restore_totals(cells);
        }
        self.edges = 0;
    }

    #[cold]
    fn spill(&mut self, cells: &mut CellView<'_>) {
        self.totals.resize(cells.grid.len(), 0);
        cells.drain_into(&mut self.totals);
        self.edges = 0;
    }

    #[cold]
    fn restore_totals(&mut self, cells: &mut CellView<'_>) {
        self.spill(cells);
        let (area, full) = (cells.grid.bounds, i64::from(FULL));
        for (y, totals) in area.rows().zip(self.totals.chunks_exact(cells.grid.stride)) {
            let (mut sum, mut before) = (0, 0);
            for (x, total) in area.columns().zip(totals) {
                sum += total;
                let clamped = sum.clamp(-full, full) as i32;
                if clamped != before {
                    *cells.cells(cells.grid.address(x, y)) = [clamped - before];
                    cells.mark_row(y, x, x);
                    before = clamped;
                }
            }
        }
        self.totals.clear();
    }
}
