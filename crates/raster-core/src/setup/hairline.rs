//! Setting up hairline polylines.
//!
//! A point is dropped if it falls in the same square of a grid as the one before. Aliased, the
//! squares are pixels, and no pixel changes. Anti-aliased, they are 1/8 pixel: among points closer
//! than that, snapping would turn a slope into a staircase, which is longer and so too dark.

use std::ops::Range;

use super::snap;
use crate::geometry::{LIMIT, Rounding, SHIFT, Vertex};
use crate::path::{PathCursor, guard};
use crate::scan::aa_line::{SPREAD, is_tiny};
use crate::shape::{BlendPath, ShapeKind};
use crate::shape_list::RunHeader;
use crate::slice::Slice;
use crate::{Chain, Point, ShapeList, Style};

/// From this many points in a column, as in a long time series, it is quicker to draw bars.
const PER_COLUMN: usize = 4;

/// Adds a polyline of one segment as a single shape, and returns true, if it can be one.
#[inline(always)]
pub(super) fn add_single(list: &mut ShapeList, style: &Style<'_>, from: Point, to: Point) -> bool {
    let (from, to) = (style.transform.apply(from), style.transform.apply(to));
    if !(Vertex::can_hold(from) & Vertex::can_hold(to)) {
        return false;
    }
    if style.is_antialiased() {
        let [from, to] = [from, to].map(|end| Vertex::snap(end, Rounding::Nearest));
        if is_tiny(from, to) {
            return false;
        }
        list.push(
            style,
            ShapeKind::AaLine(from, to),
            from.pixel().bounds_to(to.pixel()).grown(SPREAD),
        );
    } else {
        let [from, to] = [from, to].map(|end| Vertex::snap(end, Rounding::Down).pixel());
        list.push(style, ShapeKind::Line(from, to), from.bounds_to(to));
    }
    true
}

pub(super) fn add(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    chain: &Chain<'_>,
    cursor: &PathCursor<'_>,
) {
    if list.is_culled(chain.extent(), cursor.transform, 0.0) {
        return;
    }
    let mut line = Hairline { list, style, cursor, header, antialias: style.is_antialiased() };
    for run in chain.runs() {
        if line.list.is_cancelled() {
            return;
        }
        if !line.list.is_culled(run.extent, cursor.transform, 0.0)
            && !line.add_run(run.start, run.points)
        {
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
    header: RunHeader,
    antialias: bool,
}

impl Hairline<'_> {
    #[inline(always)]
    fn rounding(&self) -> Rounding {
        if self.antialias { Rounding::Nearest } else { Rounding::Down }
    }

    /// The low bits of a vertex that differ within one square of the grid.
    #[inline(always)]
    fn grid_shift(&self) -> u32 {
        if self.antialias { SHIFT - 3 } else { SHIFT }
    }

    #[inline(always)]
    fn vertex(&self, index: usize) -> Option<Vertex> {
        let point = self.cursor.point_at(index);
        Vertex::can_hold(point).then(|| Vertex::snap(point, self.rounding()))
    }

    /// The first of the points up to `index`, which is at `vertex`, that are all in one square.
    #[inline(always)]
    fn entry(&self, mut index: usize, vertex: Vertex) -> (usize, Vertex) {
        let mut entry = vertex;
        while let Some(before) = index.checked_sub(1).and_then(|before| self.vertex(before))
            && in_same_square(before, vertex, self.grid_shift())
        {
            (index, entry) = (index - 1, before);
        }
        (index, entry)
    }

    /// Adds the run of `points`, which begin at `first`, if they are all in the guard box.
    #[inline(always)]
    fn add_run(&mut self, first: usize, points: &[Point]) -> bool {
        let (simd, rounding, shift) = (self.list.simd, self.rounding(), self.grid_shift());
        let vertices = &mut self.list.arena.vertices;
        let start = vertices.len();
        let Some((min, max)) =
            snap::append(simd, points, self.cursor.transform, rounding, vertices)
        else {
            return false;
        };
        let bounds = min.pixel().bounds_to(max.pixel());
        let needed = bounds.width() as usize * PER_COLUMN;
        if needed <= points.len()
            && bounds.height() as usize > needed
            && !self.antialias
            && BlendPath::aliased(self.style) == BlendPath::Opaque
        {
            self.add_columns(start);
            return true;
        }
        let run = &mut vertices[start..];
        let (mut kept, mut before) = (1, run[0]);
        for index in 1..run.len() {
            let vertex = run[index];
            run[kept] = vertex;
            kept += usize::from(!in_same_square(before, vertex, shift));
            before = vertex;
        }
        vertices.truncate(start + kept);
        if self.antialias && kept > 1 {
            self.list.arena.vertices[start] = self.entry(first, self.list.arena.vertices[start]).1;
        }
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
            if !from.is_finite()
                || self.add_run(index, &self.cursor.contour.points[index..=index + 1])
            {
                continue;
            }
            if !to.is_finite() {
                self.end_subpath(index);
            } else if let Some(ends) = guard::cut_segment(from, to, LIMIT) {
                self.push_segment(ends.map(|end| Vertex::snap(end, self.rounding())));
            }
        }
    }

    /// Draws the point `last`, which the segments before it have left out.
    fn end_subpath(&mut self, last: usize) {
        let Some(end) = self.vertex(last) else { return };
        let (entered_at, entry) = self.entry(last, end);
        if self.antialias {
            if entry != end {
                self.push_segment([entry, end]);
            }
            return;
        }
        // A subpath that comes back to its first point has drawn this pixel already.
        let first = self.cursor.subpath_start(last);
        if entered_at == first || self.cursor.point_at(first) != self.cursor.point_at(last) {
            self.list.push(
                self.style,
                ShapeKind::Line(end.pixel(), end.pixel()),
                end.pixel().bounds(),
            );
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
        if self.antialias {
            list.push_run(style, self.header, start, bounds.grown(SPREAD));
        } else if vertices.len() < 2
            || !list.push(style, ShapeKind::Segments(Slice::new(vertices)), bounds)
        {
            list.arena.vertices.truncate(start);
        }
    }
}

#[inline(always)]
fn in_same_square(a: Vertex, b: Vertex, shift: u32) -> bool {
    ((a.x ^ b.x) | (a.y ^ b.y)) >> shift == 0
}
