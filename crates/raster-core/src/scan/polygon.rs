//! Aliased fills, by an edge table and an active edge table, all in integers.
//!
//! An edge counts on the rows whose centres are at or below its top and above its bottom. A
//! pixel is to its right if the pixel's centre is at or after the crossing. So neighbouring
//! polygons share no pixel and leave none between them.
//!
//! Where crossings are only a few pixels apart, keeping them in order costs more than the spans
//! do. There each edge of the table instead leaves its winding in the pixels that it crosses, and a
//! running sum of each row finds the same pixels with no sorting and no branches.

use fearless_simd::i8x32;
use fearless_simd::prelude::*;

use super::rect::first_center;
use super::{Sink, WIDE};
use crate::geometry::{HALF, ONE, Vertex};
use crate::{Bounds, FillRule};

/// Marks the end of a bucket.
const NONE: u32 = u32::MAX;
/// The most pixels for each crossing at which summing beats sorting.
const DENSE: u64 = 32;
/// Windings summed at a time.
const BLOCK: usize = 32;

/// An edge where it crosses the current row's centre line.
#[derive(Clone, Copy, Debug)]
struct Edge {
    /// The crossing, rounded up to 1/256 pixel.
    x: i32,
    /// What rounding has left of `x`, in units of 1 / `height`.
    remainder: u32,
    /// The change from row to row, whole and in those units.
    step: i32,
    step_remainder: u32,
    height: u32,
    /// The first row that the edge crosses in the clip, and the first that it does not.
    start: i32,
    end: i32,
    winding: i32,
    /// The next edge that begins on the same row.
    next: u32,
}

impl Edge {
    /// The edge from `top` to `bottom` on `row`. The products stay below 2^62.
    #[inline(always)]
    fn new(top: Vertex, bottom: Vertex, row: i32) -> Self {
        let (width, height) = top.offset_to(bottom);
        let below_top = i64::from(row * ONE + HALF) - i64::from(top.y);
        let offset = below_top * width + height - 1;
        let step = i64::from(ONE) * width;
        Self {
            x: (i64::from(top.x) + offset.div_euclid(height)) as i32,
            remainder: offset.rem_euclid(height) as u32,
            // Only an edge that has no second row can overflow this.
            step: step.div_euclid(height) as i32,
            step_remainder: step.rem_euclid(height) as u32,
            height: height as u32,
            start: row,
            end: first_center(bottom.y),
            winding: 1,
            next: NONE,
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        let sum = self.remainder + self.step_remainder;
        let carry = sum >= self.height;
        self.remainder = std::hint::select_unpredictable(carry, sum.wrapping_sub(self.height), sum);
        self.x = self.x.wrapping_add(self.step).wrapping_add(carry.into());
    }
}

/// The edges of one fill that cross one clip, bucketed by their first row in it.
#[derive(Debug, Default)]
pub(crate) struct EdgeTable {
    edges: Vec<Edge>,
    buckets: Vec<u32>,
    active: Vec<Edge>,
    /// For each pixel, the change in winding from the one before. All zero between fills.
    windings: Vec<i8>,
}

impl EdgeTable {
    /// Adds the edges between neighbouring `vertices`.
    #[inline(always)]
    pub(crate) fn add(&mut self, vertices: &[Vertex], clip: Bounds) {
        let row_of = |vertex: Vertex| first_center(vertex.y).max(clip.top).min(clip.bottom);
        for pair in vertices.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let (from_row, to_row) = (row_of(from), row_of(to));
            if from_row == to_row || first_center(from.x.min(to.x)) >= clip.right {
                continue;
            }
            let (top, bottom, winding) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
            self.edges.push(Edge { winding, ..Edge::new(top, bottom, from_row.min(to_row)) });
        }
    }

    /// Fills the polygon and empties the table. Its edges were added under the sink's clip.
    #[inline(always)]
    pub(crate) fn fill<S: Simd>(&mut self, simd: S, sink: &mut impl Sink, rule: FillRule) {
        let area = sink.clip();
        let inside_bits = if rule == FillRule::EvenOdd { 1 } else { !0 };
        let crossings =
            self.edges.iter().map(|edge| (edge.end.min(area.bottom) - edge.start) as u64);
        // With fewer edges than an `i8` has values, no winding wraps round to zero.
        if self.edges.len() < 256 && area.area() <= DENSE * crossings.sum::<u64>() {
            self.fill_by_summing(simd, sink, area, inside_bits as i8);
        } else {
            self.fill_by_sorting(sink, area, inside_bits);
        }
        self.edges.clear();
    }

    #[inline(always)]
    fn fill_by_summing<S: Simd>(
        &mut self,
        simd: S,
        sink: &mut impl Sink,
        area: Bounds,
        inside_bits: i8,
    ) {
        let width = area.width() as usize;
        let stride = (width + 1).next_multiple_of(BLOCK);
        self.windings.resize(self.windings.len().max(stride * area.height() as usize), 0);
        let windings = &mut self.windings[..];
        for &(mut edge) in &self.edges {
            let mut row = (edge.start - area.top) as usize * stride;
            for _ in edge.start..edge.end.min(area.bottom) {
                let column = (first_center(edge.x) - area.left).max(0) as usize;
                let winding = &mut windings[row + column.min(width)];
                (*winding, row) = (winding.wrapping_add(edge.winding as i8), row + stride);
                edge.advance();
            }
        }

        for (y, row) in area.rows().zip(windings.chunks_exact_mut(stride)) {
            let (address, mut before) = (sink.grid().address(area.left, y), 0);
            for (start, block) in (0..).step_by(BLOCK).zip(row.as_chunks_mut::<BLOCK>().0) {
                let sums = running_sums(i8x32::from_slice(simd, block)) + before;
                (*block, before) = ([0; BLOCK], sums[BLOCK - 1]);
                let inside = (sums & inside_bits).simd_ne(0).to_bitmask()
                    & ((1 << (width - start).min(BLOCK)) - 1);
                // A half can be past the area; it then chooses nothing, wherever it is.
                sink.select_wide(address + start, inside as u16);
                sink.select_wide(address + (start + WIDE).min(width), (inside >> WIDE) as u16);
            }
        }
    }

    #[inline(always)]
    fn fill_by_sorting(&mut self, sink: &mut impl Sink, area: Bounds, inside_bits: i32) {
        self.buckets.clear();
        self.buckets.resize(area.height() as usize, NONE);
        for (index, edge) in (0..).zip(&mut self.edges) {
            edge.next =
                std::mem::replace(&mut self.buckets[(edge.start - area.top) as usize], index);
        }
        for (y, &(mut index)) in area.rows().zip(&self.buckets) {
            while let Some(edge) = self.edges.get(index as usize) {
                self.active.push(*edge);
                index = edge.next;
            }
            sort_by_x(&mut self.active);

            let (mut winding, mut left, mut ended) = (0, 0, false);
            for edge in &mut self.active {
                let x = first_center(edge.x);
                if winding & inside_bits != 0 {
                    sink.clipped_span(y, left, x);
                }
                (winding, left) = (winding + edge.winding, x);
                edge.advance();
                ended |= edge.end == y + 1;
            }
            // The edges right of the clip were left out.
            if winding & inside_bits != 0 {
                sink.clipped_span(y, left, area.right);
            }
            if ended {
                self.active.retain(|edge| edge.end != y + 1);
            }
        }
        self.active.clear();
    }
}

#[inline(always)]
fn running_sums<S: Simd>(values: i8x32<S>) -> i8x32<S> {
    let sums = values + values.shift_elements_right::<1>(0);
    let sums = sums + sums.shift_elements_right::<2>(0);
    let sums = sums + sums.shift_elements_right::<4>(0);
    let sums = sums + sums.shift_elements_right::<8>(0);
    sums + sums.shift_elements_right::<16>(0)
}

/// Edges seldom change places between rows, which suits an insertion sort. When many do, it
/// hands over before it turns quadratic.
#[inline(always)]
fn sort_by_x(edges: &mut [Edge]) {
    let mut moves_left = 4 * edges.len() + 32;
    for unsorted in 1..edges.len() {
        let mut at = unsorted;
        while at > 0 && edges[at - 1].x > edges[at].x {
            edges.swap(at - 1, at);
            at -= 1;
        }
        let Some(left) = moves_left.checked_sub(unsorted - at) else {
            return edges.sort_unstable_by_key(|edge| edge.x);
        };
        moves_left = left;
    }
}
