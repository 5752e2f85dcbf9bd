//! Aliased fills, by an edge table and an active edge table, all in integers.
//!
//! An edge counts on the rows whose centres are at or below its top and above its bottom. A
//! pixel is to its right if the pixel's centre is at or after the crossing. So neighbouring
//! polygons share no pixel and leave none between them.
//!
//! Where crossings are only a few pixels apart, keeping them in order costs more than the spans
//! do. There the edges are summed as [`Windings`], which finds the same pixels with no sorting.

use fearless_simd::Simd;

use super::edge::Edge;
use super::windings::Windings;
use crate::geometry::{Bounds, Vertex};
use crate::model::FillRule;
use crate::scan::SpanSink;
use crate::scan::rect::first_center;

/// Marks the end of a bucket.
const NONE: u32 = u32::MAX;
/// The most pixels for each crossing at which summing beats sorting.
const DENSE: u64 = 32;
/// From this many edges on, a winding number may not fit a byte.
const MANY_EDGES: usize = 256;

/// The edges of one fill that cross one clip, bucketed by their first row in it.
#[derive(Debug, Default)]
pub(crate) struct EdgeTable {
    edges: Vec<Edge>,
    /// How many rows the fill's edges cross, in all.
    crossings: u64,
    buckets: Vec<u32>,
    active: Vec<Edge>,
    narrow: Windings<i8>,
    wide: Windings<i32>,
    /// Whether some of the edges have left the table for `wide`.
    is_summing: bool,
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
            let (top, bottom, winding) =
                std::hint::select_unpredictable(from.y < to.y, (from, to, 1), (to, from, -1));
            self.edges.push(Edge::new(
                top,
                bottom,
                from_row.min(to_row)..from_row.max(to_row),
                winding,
            ));
            self.crossings += u64::from(from_row.abs_diff(to_row));
        }
        // Summing them now keeps the table in the cache, however many edges follow.
        if self.edges.len() >= MANY_EDGES && self.is_dense(clip) {
            self.wide.add(&self.edges, clip);
            self.edges.clear();
            self.is_summing = true;
        }
    }

    /// Fills the polygon and empties the table. Its edges were added under the sink's clip.
    #[inline(always)]
    pub(crate) fn fill<S: Simd>(&mut self, simd: S, sink: &mut impl SpanSink, rule: FillRule) {
        let area = sink.clip();
        let inside_bits = if rule == FillRule::EvenOdd { 1 } else { !0 };
        if self.is_summing {
            self.wide.add(&self.edges, area);
            self.wide.sweep(simd, sink, inside_bits);
        } else if self.is_dense(area) {
            debug_assert!(self.edges.len() < MANY_EDGES);
            self.narrow.add(&self.edges, area);
            self.narrow.sweep(simd, sink, inside_bits);
        } else {
            self.fill_by_sorting(sink, area, inside_bits);
        }
        self.edges.clear();
        (self.crossings, self.is_summing) = (0, false);
    }

    #[inline(always)]
    fn is_dense(&self, area: Bounds) -> bool {
        area.area() <= DENSE * self.crossings
    }

    #[inline(always)]
    fn fill_by_sorting(&mut self, sink: &mut impl SpanSink, area: Bounds, inside_bits: i32) {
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
