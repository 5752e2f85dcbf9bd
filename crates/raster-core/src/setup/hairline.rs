//! Setting up hairline polylines.
//!
//! Points that fall in the same *cell* as the one before are dropped. Aliased, a cell is a
//! pixel, and no pixel changes. Anti-aliased, it is 1/8 pixel: among points closer than that,
//! snapping would turn a slope into a staircase, which is longer and so has too much ink.

use super::trail::Trail;
use super::{ShapeList, guard, snap};
use crate::geometry::{LIMIT, Rounding, SHIFT, Vertex};
use crate::scan::smooth_line::{SPREAD, is_tiny};
use crate::shape::{Coat, Form, Owner, Role, Slice};
use crate::{Chain, Point};

/// From this many points in a column, as in a long time series, it is quicker to draw bars.
const PER_COLUMN: usize = 4;

/// A polyline that is being set up.
struct Hairline<'a> {
    trail: &'a Trail<'a>,
    owner: Owner,
    smooth: bool,
}

impl Hairline<'_> {
    #[inline(always)]
    fn rounding(&self) -> Rounding {
        if self.smooth { Rounding::Nearest } else { Rounding::Down }
    }

    #[inline(always)]
    fn same_cell(&self, a: Vertex, b: Vertex) -> bool {
        let shift = if self.smooth { SHIFT - 3 } else { SHIFT };
        ((a.x ^ b.x) | (a.y ^ b.y)) >> shift == 0
    }

    #[inline(always)]
    fn vertex(&self, index: usize) -> Option<Vertex> {
        let point = self.trail.placed(index);
        Vertex::can_hold(point).then(|| Vertex::snap(point, self.rounding()))
    }

    /// The first of the points up to `index`, which is at `vertex`, that are all in one cell.
    #[inline(always)]
    fn entry(&self, mut index: usize, vertex: Vertex) -> (usize, Vertex) {
        let mut entry = vertex;
        while let Some(before) = index.checked_sub(1).and_then(|before| self.vertex(before))
            && self.same_cell(before, vertex)
        {
            (index, entry) = (index - 1, before);
        }
        (index, entry)
    }
}

impl ShapeList {
    /// The commonest polyline needs no run, and nothing gathered.
    #[inline(always)]
    pub(super) fn add_lone_line(&mut self, from: Point, to: Point) -> bool {
        let (from, to) = (self.state.transform.apply(from), self.state.transform.apply(to));
        if !(Vertex::can_hold(from) & Vertex::can_hold(to)) {
            return false;
        }
        if self.is_smooth() {
            let [from, to] = [from, to].map(|end| Vertex::snap(end, Rounding::Nearest));
            if is_tiny(from, to) {
                return false;
            }
            self.push(Form::SmoothLine(from, to), from.pixel().bounds_to(to.pixel()).grown(SPREAD));
        } else {
            let [from, to] = [from, to].map(|end| Vertex::snap(end, Rounding::Down).pixel());
            self.push(Form::Line(from, to), from.bounds_to(to));
        }
        true
    }

    pub(super) fn add_hairline(&mut self, owner: Owner, chain: &Chain<'_>, trail: &Trail<'_>) {
        let transform = trail.transform;
        if self.is_unseen(chain.extent(), transform) {
            return;
        }
        let line = Hairline { trail, owner, smooth: self.is_smooth() };
        for run in chain.runs() {
            if self.is_cancelled() {
                return;
            }
            if !self.is_unseen(run.extent, transform) && !self.add_run(&line, run.start, run.points)
            {
                self.add_broken_run(&line, run.start..run.start + run.points.len() - 1);
            }
        }
        if chain.owns_end() {
            self.lift_pen(&line, trail.len() - 1);
        }
    }

    /// Adds the run of `points`, which begin at `first`, if they are all in the guard box.
    #[inline(always)]
    fn add_run(&mut self, line: &Hairline<'_>, first: usize, points: &[Point]) -> bool {
        let start = self.arena.vertices.len();
        let Some(extremes) = snap::append(
            self.simd,
            points,
            line.trail.transform,
            line.rounding(),
            &mut self.arena.vertices,
        ) else {
            return false;
        };
        let columns = (extremes.1.pixel().x - extremes.0.pixel().x + 1) as usize;
        let rows = (extremes.1.pixel().y - extremes.0.pixel().y + 1) as usize;
        if columns * PER_COLUMN <= points.len()
            && rows > columns * PER_COLUMN
            && !line.smooth
            && self.state.coat() == Coat::Opaque
        {
            self.add_columns(start);
            return true;
        }
        let vertices = &mut self.arena.vertices[start..];
        let (mut kept, mut before) = (1, vertices[0]);
        for index in 1..vertices.len() {
            let vertex = vertices[index];
            vertices[kept] = vertex;
            kept += usize::from(!line.same_cell(before, vertex));
            before = vertex;
        }
        if line.smooth && kept > 1 {
            vertices[0] = line.entry(first, vertices[0]).1;
        }
        self.arena.vertices.truncate(start + kept);
        self.push_segments(line, start, extremes);
        true
    }

    /// Replaces the vertices from `start` on by a bar for each column that they stay in, and lines
    /// between those. It paints some pixels more often or less, which in opaque ink cannot show.
    fn add_columns(&mut self, start: usize) {
        let mut last = self.arena.vertices[start].pixel();
        let mut bar = last.bounds();
        for index in start + 1..self.arena.vertices.len() {
            let pixel = self.arena.vertices[index].pixel();
            if pixel.x == last.x {
                bar = bar.with_rows(bar.top.min(pixel.y)..bar.bottom.max(pixel.y + 1));
            } else {
                self.push(Form::Box(bar.intersection(&self.state.clip)), bar);
                self.push(Form::Line(last, pixel), last.bounds_to(pixel));
                bar = pixel.bounds();
            }
            last = pixel;
        }
        self.push(Form::Box(bar.intersection(&self.state.clip)), bar);
        self.arena.vertices.truncate(start);
    }

    /// Adds the segments that begin at the points in `segments`, one by one.
    #[cold]
    fn add_broken_run(&mut self, line: &Hairline<'_>, segments: std::ops::Range<usize>) {
        for index in segments {
            let (from, to) = (line.trail.placed(index), line.trail.placed(index + 1));
            if !from.is_finite()
                || self.add_run(line, index, &line.trail.contour.points[index..=index + 1])
            {
                continue;
            }
            if !to.is_finite() {
                self.lift_pen(line, index);
            } else if let Some(ends) = guard::cut_segment(from, to, LIMIT) {
                self.push_segment(line, ends.map(|end| Vertex::snap(end, line.rounding())));
            }
        }
    }

    /// Ends a stretch at the point `last`, which no segment has drawn yet.
    fn lift_pen(&mut self, line: &Hairline<'_>, last: usize) {
        let Some(end) = line.vertex(last) else { return };
        let (entered_at, entry) = line.entry(last, end);
        if line.smooth {
            if entry != end {
                self.push_segment(line, [entry, end]);
            }
            return;
        }
        // A stretch that comes back to its first point has drawn this pixel already.
        let first = line.trail.stretch_start(last);
        if entered_at == first || line.trail.placed(first) != line.trail.placed(last) {
            self.push(Form::Line(end.pixel(), end.pixel()), end.pixel().bounds());
        }
    }

    fn push_segment(&mut self, line: &Hairline<'_>, ends: [Vertex; 2]) {
        let start = self.arena.vertices.len();
        self.arena.vertices.extend(ends);
        self.push_segments(line, start, Vertex::extremes(&ends));
    }

    /// Makes a shape of the vertices from `start` on.
    #[inline(always)]
    fn push_segments(&mut self, line: &Hairline<'_>, start: usize, (min, max): (Vertex, Vertex)) {
        let (vertices, bounds) =
            (start..self.arena.vertices.len(), min.pixel().bounds_to(max.pixel()));
        if line.smooth {
            let style = self.plain_style();
            self.push_run(start, (line.owner, Role::SmoothHairline), bounds.grown(SPREAD), style);
        } else if vertices.len() < 2 || !self.push(Form::Segments(Slice::new(vertices)), bounds) {
            self.arena.vertices.truncate(start);
        }
    }
}
