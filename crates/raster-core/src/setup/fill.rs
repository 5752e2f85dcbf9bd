//! Setting up polygons and rectangles.

use super::{ShapeList, guard, snap};
use crate::geometry::{LIMIT, ONE, Rounding, Vertex};
use crate::scan::{rect, triangle};
use crate::shape::{Coat, Form, Owner, Role};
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
    #[inline(always)]
    pub fn polygon<'a>(&mut self, points: impl Into<Chain<'a>>) {
        let ring = points.into();
        if !matches!(*ring.points(), [a, b, c] if self.add_small_triangle([a, b, c])) {
            self.polygon_set([ring]);
        }
    }

    #[inline(always)]
    fn add_small_triangle(&mut self, corners: [Point; 3]) -> bool {
        let corners = corners.map(|corner| self.state.transform.apply(corner));
        let is_plain = self.has_solid_interior() && self.state.shared.is_none();
        let held = corners.iter().fold(is_plain, |all, &corner| all & Vertex::can_hold(corner));
        let corners = corners.map(|corner| Vertex::snap(corner, Rounding::Nearest));
        let (min, max) = Vertex::extremes(&corners);
        let is_small = held && triangle::is_small(min, max);
        if is_small && self.is_smooth() {
            self.push(Form::SmoothTriangle(corners), rect::touched(min, max));
        } else if is_small {
            self.push(Form::Triangle(corners), rect::sampled(min, max));
        }
        is_small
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
            let bounds = rect::sampled(min, max).intersection(&self.state.clip);
            if self.push(Form::Box(bounds), bounds) && self.state.coat() == Coat::Opaque {
                self.arena.opaque_area += bounds.area();
            }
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
        // Of runs that lie together on one side of the clip, only the two ends count.
        let mut unseen: Option<(Rect, [Point; 2])> = None;
        for run in ring.runs() {
            if self.is_cancelled() {
                return;
            }
            let ends = [run.points[0], run.points[run.points.len() - 1]];
            if let Some((extent, before)) = unseen.take() {
                let both = run.extent.map(|next| next.union(&extent));
                if self.is_unseen(both.as_ref(), transform) {
                    unseen = both.map(|both| (both, [before[0], ends[1]]));
                    continue;
                }
                self.add_edges(fill, &before, false, transform);
            }
            if self.is_unseen(run.extent, transform) {
                unseen = run.extent.map(|&extent| (extent, ends));
            } else {
                let whole = run.points.len() == points.len() && !closed;
                closed |= whole;
                self.add_edges(fill, run.points, whole, transform);
            }
        }
        if let Some((_, ends)) = unseen {
            self.add_edges(fill, &ends, false, transform);
        }
        if !closed && last != first {
            self.add_edges(fill, &[last, first], false, transform);
        }
    }

    /// Adds the edges between neighbouring `points`, and perhaps one back to the first.
    #[inline(always)]
    fn add_edges(&mut self, fill: Fill, points: &[Point], close: bool, transform: &Transform) {
        let start = self.arena.vertices.len();
        match snap::append(
            self.simd,
            points,
            transform,
            Rounding::Nearest,
            &mut self.arena.vertices,
        ) {
            Some(extremes) => {
                if close {
                    self.arena.vertices.push(self.arena.vertices[start]);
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
            let start = self.arena.vertices.len();
            let cut = guard::cut_edge(placed(index), placed(index + 1));
            self.arena.vertices.extend(cut.map(|point| Vertex::snap(point, Rounding::Nearest)));
            self.push_edges(fill, start, Vertex::extremes(&self.arena.vertices[start..]));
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
        let bounds = Bounds::new(column(min)..column(max) + 1, rows.start..rows.end);
        self.push_run(start, (owner, role), bounds, style);
    }
}
