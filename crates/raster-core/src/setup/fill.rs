//! Setting up polygons, rectangles and the outlines of cell arrays.

use super::{snap, textured};
use crate::geometry::{LIMIT, ONE, Rounding, Vertex};
use crate::path::{Outline, guard};
use crate::scan::{rect, triangle};
use crate::shape::{BlendPath, RunKind, ShapeKind};
use crate::shape_list::RunHeader;
use crate::{Bounds, Cells, Chain, FillRule, Point, Rect, ShapeList, Style, Transform};

#[inline(always)]
pub(super) fn add_polygon(list: &mut ShapeList, style: &Style<'_>, ring: Chain<'_>) {
    if !matches!(*ring.points(), [a, b, c] if add_small_triangle(list, style, [a, b, c])) {
        add_rings(list, style, [ring].into_iter());
    }
}

#[inline(always)]
fn add_small_triangle(list: &mut ShapeList, style: &Style<'_>, corners: [Point; 3]) -> bool {
    let corners = corners.map(|corner| style.transform.apply(corner));
    let is_plain = style.has_solid_interior() && list.shared.is_none();
    let fits = corners.iter().fold(is_plain, |all, &corner| all & Vertex::can_hold(corner));
    let corners = corners.map(|corner| Vertex::snap(corner, Rounding::Nearest));
    let (min, max) = Vertex::extremes(&corners);
    let is_small = fits && triangle::is_small(min, max);
    if is_small && style.is_antialiased() {
        list.push(style, ShapeKind::AaTriangle(corners), rect::touched(min, max));
    } else if is_small {
        list.push(style, ShapeKind::Triangle(corners), rect::sampled(min, max));
    }
    is_small
}

/// Adds one fill that is bounded by all of `rings`.
#[inline]
pub(super) fn add_rings<'a>(
    list: &mut ShapeList,
    style: &Style<'_>,
    rings: impl Iterator<Item = Chain<'a>>,
) {
    if let Some(header) = begin_with_interior(list, style, style.fill_rule) {
        rings.for_each(|ring| {
            Edges { list, style, header, transform: &style.transform }.add_ring(&ring)
        });
    }
}

#[inline]
pub(super) fn add_rect(list: &mut ShapeList, style: &Style<'_>, rect: Rect) {
    if !style.transform.keeps_axes() || !style.has_solid_interior() {
        return add_polygon(list, style, Chain::from(&rect.corners()));
    }
    let Rect { min, max } = style.transform.apply_to_rect(&rect);
    let [min, max] = [min, max].map(|Point { x, y }| {
        let clamped = |value: f64| if value > -LIMIT { value.min(LIMIT) } else { -LIMIT };
        Vertex::snap(Point::new(clamped(x), clamped(y)), Rounding::Nearest)
    });
    let on_grid = (min.x | min.y | max.x | max.y) % ONE == 0;
    if style.is_antialiased() && !on_grid {
        list.push(style, ShapeKind::AaBox { min, max }, rect::touched(min, max));
    } else {
        let bounds = rect::sampled(min, max).intersection(&list.clip());
        if list.push(style, ShapeKind::Box(bounds), bounds)
            && BlendPath::aliased(style) == BlendPath::Opaque
        {
            list.arena.opaque_area += bounds.area();
        }
    }
}

pub(super) fn add_cell_array(
    list: &mut ShapeList,
    style: &Style<'_>,
    from: Point,
    to: Point,
    cells: &Cells,
) {
    let Some(texture) = textured::of_cells(style, from, to, cells, false) else { return };
    let state = list.add_state(style, Some(texture));
    let header = RunHeader { state, ..begin(list, style, FillRule::NonZero) };
    let corners = Rect::new(from, to).corners();
    Edges { list, style, header, transform: &style.transform }.add_ring(&Chain::from(&corners));
}

/// Begins a fill in the style's colour.
#[inline(always)]
pub(super) fn begin(list: &mut ShapeList, style: &Style<'_>, rule: FillRule) -> RunHeader {
    list.begin_runs(if style.is_antialiased() {
        RunKind::AaFill(rule)
    } else {
        RunKind::Fill(rule)
    })
}

/// Begins a fill with the style's interior, unless the transform flattens that to a line.
#[inline(always)]
pub(super) fn begin_with_interior(
    list: &mut ShapeList,
    style: &Style<'_>,
    rule: FillRule,
) -> Option<RunHeader> {
    let header = begin(list, style, rule);
    if style.has_solid_interior() {
        return Some(header);
    }
    let texture = textured::of_interior(style, &list.viewport)?;
    Some(RunHeader { state: list.add_state(style, Some(texture)), ..header })
}

/// Adds each contour of `outline` to a fill, as a ring.
pub(super) fn add_outline(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    outline: &Outline,
) {
    outline.contours().for_each(|contour| add_pixel_ring(list, style, header, contour.points));
}

/// Adds a ring to a fill. Its points are in pixels already.
pub(super) fn add_pixel_ring(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    ring: &[Point],
) {
    Edges { list, style, header, transform: &Transform::IDENTITY }.add_ring(&Chain::from(ring));
}

/// Adds the edges of one fill to a list, as runs.
struct Edges<'a> {
    list: &'a mut ShapeList,
    style: &'a Style<'a>,
    header: RunHeader,
    transform: &'a Transform,
}

impl Edges<'_> {
    fn add_ring(&mut self, ring: &Chain<'_>) {
        let points = ring.points();
        if points.len() < 3 || self.is_culled(ring.extent()) {
            return;
        }
        let (first, last) = (points[0], points[points.len() - 1]);
        let mut closed = !ring.owns_end();
        // Runs that lie together on one side of the clip are replaced by one edge between their ends.
        let mut culled: Option<(Rect, [Point; 2])> = None;
        for run in ring.runs() {
            if self.list.is_cancelled() {
                return;
            }
            let ends = [run.points[0], run.points[run.points.len() - 1]];
            if let Some((extent, before)) = culled.take() {
                let both = run.extent.map(|next| next.union(&extent));
                if self.is_culled(both.as_ref()) {
                    culled = both.map(|both| (both, [before[0], ends[1]]));
                    continue;
                }
                self.add(&before, false);
            }
            if self.is_culled(run.extent) {
                culled = run.extent.map(|&extent| (extent, ends));
            } else {
                let whole = run.points.len() == points.len() && !closed;
                closed |= whole;
                self.add(run.points, whole);
            }
        }
        if let Some((_, ends)) = culled {
            self.add(&ends, false);
        }
        if !closed && last != first {
            self.add(&[last, first], false);
        }
    }

    #[inline(always)]
    fn is_culled(&self, extent: Option<&Rect>) -> bool {
        self.list.is_culled(extent, self.transform, 0.0)
    }

    /// Adds the edges between neighbouring `points`, and perhaps one back to the first.
    #[inline(always)]
    fn add(&mut self, points: &[Point], close: bool) {
        let (simd, vertices) = (self.list.simd, &mut self.list.arena.vertices);
        let start = vertices.len();
        match snap::append(simd, points, self.transform, Rounding::Nearest, vertices) {
            Some(extremes) => {
                if close {
                    vertices.push(vertices[start]);
                }
                self.push_run(start, extremes);
            }
            None => self.add_beyond_guard_box(points, close),
        }
    }

    #[cold]
    fn add_beyond_guard_box(&mut self, points: &[Point], close: bool) {
        let transform = self.transform;
        let point_at = |index: usize| guard::finite(transform.apply(points[index % points.len()]));
        for index in 0..points.len() - usize::from(!close) {
            let vertices = &mut self.list.arena.vertices;
            let (start, cut) =
                (vertices.len(), guard::cut_edge(point_at(index), point_at(index + 1)));
            vertices.extend(cut.map(|point| Vertex::snap(point, Rounding::Nearest)));
            let extremes = Vertex::extremes(&vertices[start..]);
            self.push_run(start, extremes);
        }
    }

    /// Makes a run of the arena's vertices from `start` on.
    #[inline(always)]
    fn push_run(&mut self, start: usize, (min, max): (Vertex, Vertex)) {
        let is_aliased = matches!(self.header.kind, RunKind::Fill(_));
        let rows =
            if is_aliased { rect::sampled(min, max) } else { rect::touched(min, max) }.rows();
        // Edges beside the clip still decide what is filled inside it.
        let clip = self.list.clip();
        let column = |vertex: Vertex| vertex.pixel().x.max(clip.left).min(clip.right - 1);
        let bounds = Bounds::new(column(min)..column(max) + 1, rows);
        self.list.push_run(self.style, self.header, start, bounds);
    }
}
