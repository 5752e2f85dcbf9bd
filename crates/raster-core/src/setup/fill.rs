//! Setting up polygons, rectangles and the outlines of cell arrays.

use super::{snap, textured};
use crate::geometry::{Bounds, Chain, LIMIT, ONE, Point, Rect, Rounding, Transform, Vertex};
use crate::model::{Cells, Color, FillRule, Interior, Style};
use crate::paint::Image;
use crate::path::{Outline, guard};
use crate::scan::{rect, small_polygon};
use crate::shape::{PaintSource, RunHeader, RunKind, ShapeKind, ShapeList, box_coverage};

#[inline(always)]
pub(super) fn add_polygon(list: &mut ShapeList, style: &Style<'_>, ring: Chain<'_>) {
    if !add_simple(list, style, ring.points(), &style.transform) {
        add_rings(list, style, [ring].into_iter());
    }
}

/// Adds a polygon as a single shape, and returns true, if it is a rectangle or is small enough.
#[inline(always)]
pub(super) fn add_simple(
    list: &mut ShapeList,
    style: &Style<'_>,
    ring: &[Point],
    transform: &Transform,
) -> bool {
    let is_closed = matches!(ring.len(), 4 | 5) && ring.first() == ring.last();
    style.has_solid_interior()
        && list.shared.is_none()
        && match ring[..ring.len() - usize::from(is_closed)] {
            [a, b, c] => {
                snapped([a, b, c], transform).is_some_and(|it| add_triangle(list, style, it))
            }
            [a, b, c, d] => {
                snapped([a, b, c, d], transform).is_some_and(|it| add_quad(list, style, it))
            }
            _ => false,
        }
}

/// The vertices of some corners, if all are in the guard box.
#[inline(always)]
fn snapped<const N: usize>(corners: [Point; N], transform: &Transform) -> Option<[Vertex; N]> {
    let (mut vertices, mut fits) = ([Vertex::default(); N], true);
    for (vertex, corner) in vertices.iter_mut().zip(corners) {
        let corner = transform.apply(corner);
        fits &= Vertex::can_hold(corner);
        *vertex = Vertex::snap(corner, Rounding::Nearest);
    }
    fits.then_some(vertices)
}

#[inline(always)]
fn add_triangle(list: &mut ShapeList, style: &Style<'_>, corners: [Vertex; 3]) -> bool {
    let (min, max) = Vertex::extremes(&corners);
    let is_small = small_polygon::is_small(min, max);
    if is_small && style.is_antialiased() {
        list.push(style, ShapeKind::AaTriangle(corners), rect::touched(min, max));
    } else if is_small {
        list.push(style, ShapeKind::Triangle(corners), rect::sampled(min, max));
    }
    is_small
}

#[inline(always)]
fn add_quad(list: &mut ShapeList, style: &Style<'_>, corners: [Vertex; 4]) -> bool {
    let ((min, max), [a, b, c, d]) = (Vertex::extremes(&corners), corners);
    if (a.x, b.y, c.x, d.y) == (b.x, c.y, d.x, a.y) || (a.y, b.x, c.y, d.x) == (b.y, c.x, d.y, a.x)
    {
        add_box(list, style, min, max);
        return true;
    }
    let is_small = style.is_antialiased() && small_polygon::is_small(min, max);
    if is_small {
        let offsets = [b, c, d].map(|it| [(it.x - a.x) as i16, (it.y - a.y) as i16]);
        list.push(style, ShapeKind::AaQuad(a, offsets), rect::touched(min, max));
    }
    is_small
}

/// Adds one fill that is bounded by all of `rings`.
#[inline]
pub(super) fn add_rings<'a>(
    list: &mut ShapeList,
    style: &Style<'_>,
    rings: impl Iterator<Item = Chain<'a>> + Clone,
) {
    let coverage =
        mean_coverage(list, style, rings.clone().flat_map(|it| it.points().iter().copied()));
    if let Some(header) = begin_with_interior(list, style, style.fill_rule, coverage) {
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
    add_box(list, style, min, max);
}

/// Adds a rectangle along the axes, in a solid colour.
#[inline(always)]
pub(super) fn add_box(list: &mut ShapeList, style: &Style<'_>, min: Vertex, max: Vertex) {
    let on_grid = (min.x | min.y | max.x | max.y) % ONE == 0;
    let bounds = rect::sampled(min, max).intersection(&list.clip());
    let is_added = match style.is_antialiased() && !on_grid {
        true => list.push(style, ShapeKind::AaBox { min, max }, rect::touched(min, max)),
        false => list.push(style, ShapeKind::Box(bounds), bounds),
    };
    if is_added && list.is_opaque(style) {
        list.arena.opaque_area += bounds.area();
    }
}

pub(super) fn add_cell_array(
    list: &mut ShapeList,
    style: &Style<'_>,
    from: Point,
    to: Point,
    cells: &Cells,
) {
    let Some(image) = textured::image(style, from, to, cells, false) else { return };
    let header = begin_image(list, style, FillRule::NonZero, image, 1.0);
    let corners = Rect::new(from, to).corners();
    Edges { list, style, header, transform: &style.transform }.add_ring(&Chain::from(&corners));
}

/// Roughly the mean coverage of the pixels that a fill touches, if it lies within some `points`. It is exact
/// only as far as it decides whether the fill is faint.
#[inline(always)]
pub(super) fn mean_coverage(
    list: &ShapeList,
    style: &Style<'_>,
    points: impl Iterator<Item = Point>,
) -> f32 {
    /// A fill with more points is taken to be large.
    const MAX_POINTS: usize = 64;
    if !style.is_antialiased() {
        return 1.0;
    }
    let (large, mut extent, mut coverage) =
        (box_coverage(f32::MAX, f32::MAX), Rect::around(&[]), 0.0);
    for (count, point) in points.enumerate() {
        extent = extent.union(&Rect::around(&[style.transform.apply(point)]));
        coverage = box_coverage(extent.width() as f32, extent.height() as f32);
        if count == MAX_POINTS || coverage == large || !list.is_faint(style, coverage) {
            return large;
        }
    }
    coverage
}

/// Begins a fill in the style's paint, whose pixels have this mean `coverage`.
#[inline(always)]
pub(super) fn begin(
    list: &mut ShapeList,
    style: &Style<'_>,
    rule: FillRule,
    coverage: f32,
) -> RunHeader {
    let kind = if style.is_antialiased() { RunKind::AaFill(rule) } else { RunKind::Fill(rule) };
    list.begin_runs(style, kind, coverage)
}

/// Begins a fill with the style's interior, unless the transform flattens that to a line.
#[inline(always)]
pub(super) fn begin_with_interior(
    list: &mut ShapeList,
    style: &Style<'_>,
    rule: FillRule,
    coverage: f32,
) -> Option<RunHeader> {
    match style.interior {
        Interior::Solid => {}
        Interior::Hatch(hatch) => {
            list.set_hatch(style, textured::hatching(style, hatch, false, &list.viewport))
        }
        Interior::CrossHatch(hatch) => {
            list.set_hatch(style, textured::hatching(style, hatch, true, &list.viewport))
        }
        Interior::Pattern { from, to, cells } => {
            let image = textured::image(style, *from, *to, cells, true)?;
            return Some(begin_image(list, style, rule, image, coverage));
        }
    }
    Some(begin(list, style, rule, coverage))
}

fn begin_image(
    list: &mut ShapeList,
    style: &Style<'_>,
    rule: FillRule,
    image: Image,
    coverage: f32,
) -> RunHeader {
    let style = &Style { color: Color::WHITE, ..*style };
    list.set_source(style, PaintSource::Image(list.arena.images.len() as u32), image.alpha_scale);
    list.arena.images.push(image);
    begin(list, style, rule, coverage)
}

/// Adds each contour of `outline` to a fill, as a ring.
pub(super) fn add_outline(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    outline: &Outline,
) {
    let mut edges = Edges { list, style, header, transform: &Transform::IDENTITY };
    outline.chains().for_each(|(ring, _)| edges.add_ring(&ring));
}

/// Adds a ring to a fill. `transform` takes its points to pixels.
pub(super) fn add_ring(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    ring: &[Point],
    transform: &Transform,
) {
    Edges { list, style, header, transform }.add_ring(&Chain::from(ring));
}

/// Adds one edge to a fill, whose edges must make rings together.
pub(super) fn add_edge(
    list: &mut ShapeList,
    style: &Style<'_>,
    header: RunHeader,
    ends: [Point; 2],
) {
    Edges { list, style, header, transform: &style.transform }.add(&ends, false);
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
        // Sections that lie together on one side of the clip are replaced by one edge between their ends.
        let mut culled: Option<(Rect, [Point; 2])> = None;
        for section in ring.sections() {
            if self.list.is_cancelled() {
                return;
            }
            let ends = [section.points[0], section.points[section.points.len() - 1]];
            if let Some((extent, before)) = culled.take() {
                let both = section.extent.map(|next| next.union(&extent));
                if self.is_culled(both.as_ref()) {
                    culled = both.map(|both| (both, [before[0], ends[1]]));
                    continue;
                }
                self.add(&before, false);
            }
            if self.is_culled(section.extent) {
                culled = section.extent.map(|&extent| (extent, ends));
            } else {
                let whole = section.points.len() == points.len() && !closed;
                closed |= whole;
                self.add(section.points, whole);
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
        if !self.list.push_run(
            self.style,
            self.header,
            start..self.list.arena.vertices.len(),
            bounds,
        ) {
            self.list.arena.vertices.truncate(start);
        }
    }
}
