//! Setting up polygons and rectangles.

use super::{ShapeList, guard, snap};
use crate::geometry::{LIMIT, ONE, Rounding, Vertex};
use crate::scan::rect;
use crate::shape::{Form, Owner, Role, Slice};
use crate::{Bounds, Chain, FillRule, Point, Rect, Transform};

/// A fill that is being set up.
#[derive(Clone, Copy)]
pub(super) struct Fill {
    pub(super) owner: Owner,
    pub(super) role: Role,
    pub(super) style: u32,
}

impl ShapeList {
    /// Adds a filled polygon. Its last point is joined to its first.
    #[inline]
    pub fn polygon<'a>(&mut self, points: impl Into<Chain<'a>>) {
        self.polygon_set([points]);
    }

    /// Adds one fill bounded by several rings, as for a shape with holes or islands.
    #[inline]
    pub fn polygon_set<'a>(&mut self, rings: impl IntoIterator<Item: Into<Chain<'a>>>) {
        let Some(fill) = self.begin_area(self.state.fill_rule) else { return };
        let transform = self.state.transform;
        for ring in rings {
            self.add_ring(fill, &ring.into(), &transform);
        }
    }

    /// Adds a filled rectangle.
    #[inline]
    pub fn rect(&mut self, rect: Rect) {
        let transform = &self.state.transform;
        if !transform.keeps_axes() || !self.has_solid_interior() {
            return self.polygon(&rect.corners());
        }
        let Rect { min, max } = transform.apply_to_rect(&rect);
        let [min, max] = [min, max].map(|Point { x, y }| {
            let held = |value: f64| if value > -LIMIT { value.min(LIMIT) } else { -LIMIT };
            Vertex::snap(Point::new(held(x), held(y)), Rounding::Nearest)
        });
        let on_grid = (min.x | min.y | max.x | max.y) % ONE == 0;
        if self.is_smooth() && !on_grid {
            self.push(Form::SmoothBox { min, max }, rect::touched(min, max));
        } else {
            let bounds = rect::sampled(min, max);
            self.push(Form::Box(bounds), bounds);
        }
    }

    /// A fill in the plain colour.
    #[inline(always)]
    pub(super) fn fill_for(&mut self, owner: Owner, rule: FillRule) -> Fill {
        let role = if self.is_smooth() { Role::SmoothFill(rule) } else { Role::Fill(rule) };
        Fill { owner, role, style: self.plain_style() }
    }

    pub(super) fn add_ring(&mut self, fill: Fill, ring: &Chain<'_>, transform: &Transform) {
        let points = ring.points();
        if points.len() < 3 || self.is_unseen(ring.extent(), transform) {
            return;
        }
        let (first, last) = (points[0], points[points.len() - 1]);
        let mut closed = !ring.owns_end();
        for run in ring.runs() {
            let whole = run.points.len() == points.len() && !closed;
            closed |= whole;
            if self.is_unseen(run.extent, transform) {
                // Beside the clip, all that counts is the rows between a run's ends.
                let ends = [run.points[0], run.points[run.points.len() - 1]];
                self.add_edges(fill, &ends, whole, transform);
            } else {
                self.add_edges(fill, run.points, whole, transform);
            }
        }
        if !closed && last != first {
            self.add_edges(fill, &[last, first], false, transform);
        }
    }

    /// Adds the edges between neighbouring `points`, and perhaps one back to the first.
    #[inline(always)]
    fn add_edges(&mut self, fill: Fill, points: &[Point], close: bool, transform: &Transform) {
        let start = self.vertices.len();
        match snap::append(self.simd, points, transform, Rounding::Nearest, &mut self.vertices) {
            Some(extremes) => {
                if close {
                    self.vertices.push(self.vertices[start]);
                }
                self.push_edges(fill, start, extremes);
            }
            None => self.add_far_edges(fill, points, close, transform),
        }
    }

    #[cold]
    fn add_far_edges(&mut self, fill: Fill, points: &[Point], close: bool, transform: &Transform) {
        let placed = |index: usize| guard::finite(transform.apply(points[index % points.len()]));
        for index in 0..points.len() - usize::from(!close) {
            let start = self.vertices.len();
            let cut = guard::cut_edge(placed(index), placed(index + 1));
            self.vertices.extend(cut.map(|point| Vertex::snap(point, Rounding::Nearest)));
            self.push_edges(fill, start, Vertex::extremes(&self.vertices[start..]));
        }
    }

    /// Makes a run of the vertices from `start` on.
    #[inline(always)]
    fn push_edges(&mut self, fill: Fill, start: usize, (min, max): (Vertex, Vertex)) {
        let Fill { owner, role, style } = fill;
        let rows = match role {
            Role::Fill(_) => rect::sampled(min, max).rows(),
            _ => rect::touched(min, max).rows(),
        };
        // Edges beside the clip still say what is filled inside it.
        let clip = self.state.clip;
        let column = |vertex: Vertex| vertex.pixel().x.max(clip.left).min(clip.right - 1);
        let bounds = Bounds::new(column(min), rows.start, column(max) + 1, rows.end);
        let vertices = Slice::new(start..self.vertices.len());
        if !self.push_styled(Form::Run { vertices, owner, role }, bounds, style) {
            self.vertices.truncate(start);
        }
    }
}
