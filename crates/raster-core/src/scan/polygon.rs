//! Aliased fills, by an edge table and an active edge table, all in integers.
//!
//! An edge counts on the rows whose centres are at or below its top and above its bottom. A
//! pixel is to its right if the pixel's centre is at or after the crossing. So neighbouring
//! polygons share no pixel and leave none between them.

use super::Sink;
use super::rect::first_center;
use crate::geometry::{HALF, ONE, Vertex};
use crate::{Bounds, FillRule};

/// Marks the end of a bucket.
const NONE: u32 = u32::MAX;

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
    /// The first row that the edge does not cross.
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
}

impl EdgeTable {
    /// Adds the edges between neighbouring `vertices`.
    #[inline(always)]
    pub(crate) fn add(&mut self, vertices: &[Vertex], clip: Bounds) {
        if self.buckets.len() < clip.height() as usize {
            self.buckets.resize(clip.height() as usize, NONE);
        }
        let row_of = |vertex: Vertex| first_center(vertex.y).max(clip.top).min(clip.bottom);
        for pair in vertices.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let (from_row, to_row) = (row_of(from), row_of(to));
            if from_row == to_row || first_center(from.x.min(to.x)) >= clip.right {
                continue;
            }
            let (top, bottom, winding) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
            let row = from_row.min(to_row);
            let bucket = &mut self.buckets[(row - clip.top) as usize];
            let next = std::mem::replace(bucket, self.edges.len() as u32);
            self.edges.push(Edge { winding, next, ..Edge::new(top, bottom, row) });
        }
    }

    /// Fills the polygon, whose edges were added under the sink's clip, and empties the table.
    #[inline(always)]
    pub(crate) fn fill(&mut self, sink: &mut impl Sink, rule: FillRule) {
        let clip = sink.clip();
        let inside_bits = if rule == FillRule::EvenOdd { 1 } else { !0 };
        let mut waiting = self.edges.len();
        for (y, bucket) in clip.rows().zip(&mut self.buckets) {
            let mut index = std::mem::replace(bucket, NONE);
            while let Some(edge) = self.edges.get(index as usize) {
                self.active.push(*edge);
                index = edge.next;
                waiting -= 1;
            }
            if self.active.is_empty() {
                if waiting == 0 {
                    break;
                }
                continue;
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
                sink.clipped_span(y, left, clip.right);
            }
            if ended {
                self.active.retain(|edge| edge.end != y + 1);
            }
        }
        self.edges.clear();
        self.active.clear();
    }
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
