//! Setting up aliased hairline polylines. A point in the same pixel as the one before is dropped,
//! which changes no pixel.

use std::ops::Range;

use super::snap;
use crate::geometry::{Chain, LIMIT, Pixel, Point, Rounding, Slice, Vertex};
use crate::model::Style;
use crate::path::{PathCursor, guard};
use crate::shape::{ShapeKind, ShapeList};

/// From this many points in a column, as in a long time series, it is quicker to draw bars.
const PER_COLUMN: usize = 4;

/// Adds a line between two points in pixels as a single shape, and returns true, if it can be one.
#[inline(always)]
pub(super) fn add_single(list: &mut ShapeList, style: &Style<'_>, from: Point, to: Point) -> bool {
    if !(Vertex::can_hold(from) & Vertex::can_hold(to)) {
        return false;
    }
    let [from, to] = [from, to].map(|end| Vertex::snap(end, Rounding::Down).pixel());
    list.push(style, ShapeKind::Line(from, to), from.bounds_to(to));
    true
}

pub(super) fn add(
    list: &mut ShapeList,
    style: &Style<'_>,
    chain: &Chain<'_>,
    cursor: &PathCursor<'_>,
) {
    if list.is_culled(chain.extent(), cursor.transform, 0.0) {
        return;
    }
    let mut line = Hairline { list, style, cursor };
    for run in chain.sections() {
        if line.list.is_cancelled() {
            return;
        }
        if !line.list.is_culled(run.extent, cursor.transform, 0.0) && !line.add_run(run.points) {
            line.add_one_by_one(run.start..run.start + run.points.len() - 1);
        }
    }
    if chain.owns_end() {
        line.end_subpath(cursor.len() - 1);
    }
}

/// A polyline that is being added to a list.
struct Hairline<'a> {
    list: &'a mut ShapeList,
    style: &'a Style<'a>,
    cursor: &'a PathCursor<'a>,
}

impl Hairline<'_> {
    /// The pixel of point `index`, if that is in the guard box.
    #[inline(always)]
    fn pixel(&self, index: usize) -> Option<Pixel> {
        let point = self.cursor.point_at(index);
        Vertex::can_hold(point).then(|| Vertex::snap(point, Rounding::Down).pixel())
    }

    /// Adds the run of `points`, if they are all in the guard box.
    #[inline(always)]
    fn add_run(&mut self, points: &[Point]) -> bool {
        let is_opaque = self.list.is_opaque(self.style);
        let (simd, vertices) = (self.list.simd, &mut self.list.arena.vertices);
        let start = vertices.len();
        let Some((min, max)) =
            snap::append(simd, points, self.cursor.transform, Rounding::Down, vertices)
        else {
            return false;
        };
        let bounds = min.pixel().bounds_to(max.pixel());
        let needed = bounds.width() as usize * PER_COLUMN;
        if needed <= points.len() && bounds.height() as usize > needed && is_opaque {
            self.add_columns(start);
            return true;
        }
        let run = &mut vertices[start..];
        let (mut kept, mut before) = (1, run[0]);
        for index in 1..run.len() {
            let vertex = run[index];
            run[kept] = vertex;
            kept += usize::from(before.pixel() != vertex.pixel());
            before = vertex;
        }
        vertices.truncate(start + kept);
        self.push_segments(start, (min, max));
        true
    }

    /// Replaces the vertices from `start` on by a bar for each column that they stay in, and lines
    /// between those. Some pixels are then painted more or fewer times, which an opaque colour hides.
    fn add_columns(&mut self, start: usize) {
        let Self { list, style, .. } = self;
        let mut last = list.arena.vertices[start].pixel();
        let mut bar = last.bounds();
        for index in start + 1..list.arena.vertices.len() {
            let pixel = list.arena.vertices[index].pixel();
            if pixel.x == last.x {
                bar = bar.with_rows(bar.top.min(pixel.y)..bar.bottom.max(pixel.y + 1));
            } else {
                list.push(style, ShapeKind::Box(bar.intersection(&list.clip())), bar);
                list.push(style, ShapeKind::Line(last, pixel), last.bounds_to(pixel));
                bar = pixel.bounds();
            }
            last = pixel;
        }
        list.push(style, ShapeKind::Box(bar.intersection(&list.clip())), bar);
        list.arena.vertices.truncate(start);
    }

    /// Adds the segments that begin at `points`, some of which are NaN or outside the guard box.
    #[cold]
    fn add_one_by_one(&mut self, points: Range<usize>) {
        for index in points {
            let (from, to) = (self.cursor.point_at(index), self.cursor.point_at(index + 1));
            if !from.is_finite() || self.add_run(&self.cursor.contour.points[index..=index + 1]) {
                continue;
            }
            if !to.is_finite() {
                self.end_subpath(index);
            } else if let Some(ends) = guard::cut_segment(from, to, LIMIT) {
                self.push_segment(ends.map(|end| Vertex::snap(end, Rounding::Down)));
            }
        }
    }

    /// Draws the point `last`, which the segments before it have left out.
    fn end_subpath(&mut self, last: usize) {
        let Some(end) = self.pixel(last) else { return };
        // A subpath that leaves its first pixel and comes back to its first point has drawn it already.
        let first = self.cursor.subpath_start(last);
        if self.cursor.point_at(first) != self.cursor.point_at(last)
            || (first..last).rev().all(|index| self.pixel(index) == Some(end))
        {
            self.list.push(self.style, ShapeKind::Line(end, end), end.bounds());
        }
    }

    fn push_segment(&mut self, ends: [Vertex; 2]) {
        let start = self.list.arena.vertices.len();
        self.list.arena.vertices.extend(ends);
        self.push_segments(start, Vertex::extremes(&ends));
    }

    /// Makes a shape of the arena's vertices from `start` on.
    #[inline(always)]
    fn push_segments(&mut self, start: usize, (min, max): (Vertex, Vertex)) {
        let Self { list, style, .. } = self;
        let (vertices, bounds) =
            (start..list.arena.vertices.len(), min.pixel().bounds_to(max.pixel()));
        if vertices.len() < 2
            || !list.push(style, ShapeKind::Segments(Slice::new(vertices)), bounds)
        {
            list.arena.vertices.truncate(start);
        }
    }
}
