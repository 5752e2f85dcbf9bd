//! Choosing the primitives that are rasterized: those that the user asks for, and those that a format cannot say.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use display_list::{Piece, Primitive, PrimitiveSink};
use raster_core::{
    Blend, Identity, Interior, MeshColors, Scope, ScopeContext, ScopeKind, Style, Transform,
};

use crate::page::{MAX_REACH, Page};
use crate::paint::{Placed, place_gradient, place_image, place_tile};
use crate::{VectorOptions, VectorWarning};

/// Primitives are numbered through the whole picture, in the order of drawing.
#[derive(Debug, Default)]
pub(crate) struct Plan {
    /// The first primitive of each piece, and then the number of all.
    pub(crate) starts: Vec<usize>,
    /// The primitives that make up each image, in order. Those of one image are in one group, or in none.
    pub(crate) rasterized: Vec<Range<usize>>,
    /// From the first primitive that is blended by `Xor` to the last.
    pub(crate) xor: Option<Range<usize>>,
    pub(crate) warnings: BTreeSet<VectorWarning>,
}

impl Plan {
    pub(crate) fn new(
        pieces: &[Piece],
        page: &Page,
        options: &VectorOptions,
        has_gouraud_shading: bool,
    ) -> Self {
        let (plan, is_chosen, outer, group, group_start, next_group, run) = Default::default();
        let mut planner = Planner {
            page,
            max_points: options.max_points,
            has_gouraud_shading,
            plan,
            next: 0,
            is_chosen,
            outer,
            group,
            group_start,
            next_group,
            run,
        };
        for piece in pieces {
            planner.plan.starts.push(planner.next);
            planner.is_chosen =
                piece.segment().is_some_and(|it| options.raster_segments.contains(&it));
            piece.walk(&page.view, &mut planner);
        }
        planner.end_run();
        planner.plan.starts.push(planner.next);
        planner.plan
    }
}

struct Planner<'a> {
    page: &'a Page,
    max_points: usize,
    has_gouraud_shading: bool,
    plan: Plan,
    next: usize,
    /// Whether the piece is in a segment that is to be rasterized.
    is_chosen: bool,
    /// From the picture to the page.
    outer: Transform,
    /// The innermost group of the last primitive, and that of the next.
    group: Option<Identity>,
    next_group: Option<Identity>,
    /// The first primitive since the group last changed.
    group_start: usize,
    run: Run,
}

/// Consecutive primitives, each of the same kind as one of the two before it. So fills that alternate with
/// their outlines make one run, but the axes after them do not join it.
#[derive(Debug, Default)]
struct Run {
    primitives: Range<usize>,
    points: usize,
    kinds: [u8; 2],
}

impl Planner<'_> {
    fn end_run(&mut self) {
        let (primitives, points) =
            (std::mem::take(&mut self.run.primitives), std::mem::take(&mut self.run.points));
        if points > self.max_points {
            self.rasterize(primitives);
        }
    }

    fn rasterize(&mut self, primitives: Range<usize>) {
        match self.plan.rasterized.last_mut() {
            Some(last) if last.end == primitives.start && last.start >= self.group_start => {
                last.end = primitives.end
            }
            _ => self.plan.rasterized.push(primitives),
        }
    }

    fn why_rasterized(
        &self,
        style: &Style<'_>,
        primitive: &Primitive<'_>,
    ) -> Option<VectorWarning> {
        let to_page = || style.transform.then(&self.page.shift);
        let is_wide = |width: f64| width * self.page.zoom > MAX_REACH / 2.0;
        let has_extreme_gradient = || {
            style
                .gradient
                .is_some_and(|it| matches!(place_gradient(it, &self.outer), Placed::Extreme))
        };
        let is_extreme = match *primitive {
            Primitive::Mesh { mesh, .. } => {
                let is_shaded = !matches!(mesh.colors(), MeshColors::PerFace(_));
                return (is_shaded && !self.has_gouraud_shading)
                    .then_some(VectorWarning::ShadedMesh);
            }
            Primitive::CellArray { from, to, cells } => {
                matches!(place_image(from, to, cells, &to_page(), self.page), Placed::Extreme)
            }
            _ if has_extreme_gradient() => true,
            Primitive::Polygon(_)
            | Primitive::PolygonSet(_)
            | Primitive::Rect(_)
            | Primitive::Disc { .. }
            | Primitive::FilledEllipse(_)
            | Primitive::FilledSector { .. }
            | Primitive::FilledPath(_) => {
                matches!(style.interior, Interior::Pattern { from, to, cells } if matches!(place_tile(*from, *to, cells, &to_page()), Placed::Extreme))
            }
            _ if is_wide(style.line_width) => true,
            Primitive::Markers { marker, .. } => {
                marker.at(Default::default(), 0.0).edge.is_some_and(|it| is_wide(it.1))
            }
            Primitive::Scatter { scatter, marker, .. } => {
                marker.in_scatter(scatter, 0.0).filter_map(|it| it.edge).any(|it| is_wide(it.1))
            }
            Primitive::Polyline(_)
            | Primitive::Circle { .. }
            | Primitive::Ellipse(_)
            | Primitive::Arc { .. }
            | Primitive::Sector { .. }
            | Primitive::Path(_)
            | Primitive::Text { .. } => false,
        };
        is_extreme.then_some(VectorWarning::ExtremeSize)
    }
}

impl PrimitiveSink for Planner<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.outer = context.transform.then(&self.page.shift);
        let mut ancestors = scope.into_iter().flat_map(|it| it.ancestors());
        self.next_group =
            ancestors.find(|it| matches!(it.kind(), ScopeKind::Group(_))).map(Scope::identity);
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        if self.group != self.next_group {
            self.end_run();
            (self.group, self.group_start) = (self.next_group, self.next);
        }
        let own = self.next..self.next + 1;
        self.next += 1;
        if style.blend == Blend::Xor {
            self.plan.xor.get_or_insert(own.clone()).end = own.end;
            self.plan.warnings.insert(VectorWarning::Xor);
            return;
        }
        let warning = self.why_rasterized(style, &primitive).filter(|_| !self.is_chosen);
        let (kind, points) = kind_and_points(primitive);
        if self.is_chosen || warning.is_some() || points > self.max_points {
            self.plan.warnings.extend(warning.filter(|_| points <= self.max_points));
            self.end_run();
            return self.rasterize(own);
        }
        if points == 0 || !self.run.kinds.contains(&kind) {
            self.end_run();
        }
        if self.run.points == 0 {
            self.run.primitives.start = own.start;
        }
        self.run = Run {
            primitives: self.run.primitives.start..own.end,
            points: self.run.points + points,
            kinds: [kind, self.run.kinds[0]],
        };
    }
}

/// A number for the kind of primitive, and its points. Text and images count as having none.
fn kind_and_points(primitive: Primitive<'_>) -> (u8, usize) {
    match primitive {
        Primitive::Text { .. } | Primitive::CellArray { .. } => (0, 0),
        Primitive::Polyline(chain) => (1, chain.points().len()),
        Primitive::Polygon(chain) => (2, chain.points().len()),
        Primitive::PolygonSet(rings) => (2, rings.map(|it| it.points().len()).sum()),
        Primitive::Markers { points, .. } => (3, points.len()),
        Primitive::Scatter { scatter, .. } => (3, scatter.point_count()),
        Primitive::Rect(_) => (4, 1),
        Primitive::Circle { .. }
        | Primitive::Ellipse(_)
        | Primitive::Arc { .. }
        | Primitive::Sector { .. } => (5, 1),
        Primitive::Disc { .. } | Primitive::FilledEllipse(_) | Primitive::FilledSector { .. } => {
            (6, 1)
        }
        Primitive::Path(path) => (7, path.steps.len()),
        Primitive::FilledPath(path) => (8, path.steps.len()),
        Primitive::Mesh { mesh, .. } => (9, mesh.points().len()),
    }
}
