//! Keeps the signed area of a non-zero fill from wrapping round.
//!
//! An edge changes an entry, and a row's running sum, by at most one pixel's area, 2^17. So an `i32`
//! holds the sums of 16,383 edges. Before more are added, the entries are moved to 64-bit totals. The
//! even-odd rule needs none of this, since wrapping keeps a winding number's parity.

use super::aa_polygon::FULL;
use super::accumulator::CoverageBuffer;

const MAX_EDGES: usize = (i32::MAX / FULL) as usize;

#[derive(Debug, Default)]
pub(crate) struct Overflow {
    /// The edges added to the entries since they were last emptied.
    edges: usize,
    /// What was taken from the entries, in their layout. Empty for a fill with few edges.
    totals: Vec<i64>,
}

impl Overflow {
    /// Call this before adding so many `edges` to `entries`.
    #[inline(always)]
    pub(crate) fn make_room(&mut self, buffer: &mut CoverageBuffer<'_>, edges: usize) {
        if self.edges + edges > MAX_EDGES {
            self.spill(buffer);
        }
        self.edges += edges;
    }

    /// Call this before sweeping `entries`. They get back all that was moved, with each pixel's area
    /// clamped as the non-zero rule will clamp it.
    #[inline(always)]
    pub(crate) fn restore(&mut self, buffer: &mut CoverageBuffer<'_>) {
        if !self.totals.is_empty() {
            self.restore_totals(buffer);
        }
        self.edges = 0;
    }

    #[cold]
    fn spill(&mut self, buffer: &mut CoverageBuffer<'_>) {
        self.totals.resize(buffer.grid.len(), 0);
        buffer.drain_into(&mut self.totals);
        self.edges = 0;
    }

    #[cold]
    fn restore_totals(&mut self, buffer: &mut CoverageBuffer<'_>) {
        self.spill(buffer);
        let (area, full) = (buffer.grid.bounds, i64::from(FULL));
        for (y, totals) in area.rows().zip(self.totals.chunks_exact(buffer.grid.stride)) {
            let (mut sum, mut before) = (0, 0);
            for (x, total) in area.columns().zip(totals) {
                sum += total;
                let clamped = sum.clamp(-full, full) as i32;
                if clamped != before {
                    *buffer.entries(buffer.grid.address(x, y)) = [clamped - before];
                    buffer.mark_row(y, x, x);
                    before = clamped;
                }
            }
        }
        self.totals.clear();
    }
}
