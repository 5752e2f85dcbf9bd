//! What a format cannot say, of a primitive or a group's effect.

use display_list::{PlacedDrawing, Primitive};
use raster_core::{
    Blend, FilterStep, Interior, MeshColors, Point, Spread, Style, Transform, UnitGradient,
};

use crate::VectorWarning;
use crate::canvas::{Abilities, GradientKind, blend_name};
use crate::page::{MAX_REACH, Page};
use crate::paint::{
    Placed, cells_to_page, place_drawn_tile, place_gradient, place_image, place_tile,
};
use crate::path::largest_scale;

/// How much longer than wide a pen may be. Its path is stretched by as much the other way.
const MAX_STRETCH: f64 = 100.0;

#[derive(Clone, Copy)]
pub(crate) struct Support<'a> {
    pub(crate) page: &'a Page,
    pub(crate) abilities: Abilities,
    /// From the picture to the page.
    pub(crate) outer: Transform,
}

impl Support<'_> {
    pub(crate) fn why_rasterized(
        &self,
        style: &Style<'_>,
        primitive: &Primitive<'_>,
    ) -> Option<VectorWarning> {
        let to_page = || style.transform.then(&self.page.shift);
        let is_wide = |width: f64| width * self.page.zoom > MAX_REACH / 2.0;
        let gradient = style.gradient.map(|it| place_gradient(it, &self.outer));
        let pattern =
            style.pattern.map(|it| place_tile(&it.cells, &it.transform.then(&self.outer)));
        let is_extreme = match *primitive {
            Primitive::Tiled { tile, .. } if self.is_extreme(tile) => true,
            Primitive::Tiled { inner, .. } => return self.why_rasterized(style, inner),
            Primitive::Mesh { mesh, .. } => {
                let is_shaded = !matches!(mesh.colors(), MeshColors::PerFace(_));
                return (is_shaded && !self.abilities.has_gouraud_shading)
                    .then_some(VectorWarning::ShadedMesh);
            }
            Primitive::CellArray { from, to, cells } => {
                matches!(place_image(from, to, cells, &to_page(), self.page), Placed::Extreme)
            }
            _ if matches!(&gradient, Some(Placed::Drawn((kind, _))) if self.lacks(kind)) => {
                return Some(VectorWarning::Gradient);
            }
            _ if matches!(gradient, Some(Placed::Extreme))
                || matches!(pattern, Some(Placed::Extreme)) =>
            {
                true
            }
            Primitive::Polygon(_)
            | Primitive::PolygonSet(_)
            | Primitive::Rect(_)
            | Primitive::Disc { .. }
            | Primitive::FilledEllipse(_)
            | Primitive::FilledSector { .. }
            | Primitive::FilledPath(_) => {
                let Interior::Pattern { from, to, cells } = style.interior else { return None };
                matches!(
                    place_tile(cells, &cells_to_page(*from, *to, cells, &to_page())),
                    Placed::Extreme
                )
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
            | Primitive::Path(_) => style.pen_to_pixels().is_some_and(|it| {
                it.inverse().is_none_or(|back| largest_scale(&back) > MAX_STRETCH)
            }),
            Primitive::Text { .. } => false,
        };
        is_extreme.then_some(VectorWarning::ExtremeSize)
    }

    fn is_extreme(&self, tile: &PlacedDrawing<'_>) -> bool {
        matches!(
            place_drawn_tile(&tile.frame(), &tile.transform.then(&self.page.shift)),
            Placed::Extreme
        )
    }

    fn lacks(&self, kind: &GradientKind) -> bool {
        match kind.shape {
            UnitGradient::Conic => true,
            // Readers disagree on a cone, and on circles that shrink.
            shape @ UnitGradient::Focal { radii, .. }
                if radii[0] > radii[1] || !shape.covers_the_plane() =>
            {
                true
            }
            _ => kind.spread != Spread::Pad && !self.abilities.has_spread,
        }
    }

    /// Whether a canvas can be given a filter whose lengths `transform` takes to the picture.
    pub(crate) fn has_filter(&self, steps: &[FilterStep], transform: &Transform) -> bool {
        let has_step = |step: &FilterStep| match *step {
            FilterStep::ColorMatrix(matrix) => matrix.iter().all(|it| it.abs() < 1e6),
            FilterStep::Composite { blend, .. } => {
                blend_name(blend).is_some()
                    || matches!(blend, Blend::Add | Blend::Erase | Blend::Atop)
            }
            FilterStep::Blur(_)
            | FilterStep::Shadow { .. }
            | FilterStep::Offset(..)
            | FilterStep::Input(_) => true,
            _ => false,
        };
        self.abilities.has_filters
            && steps.iter().all(has_step)
            && reach_of(steps, &transform.then(&self.outer)) <= MAX_REACH / 4.0
    }
}

/// At least how far a filter carries a pixel, under `to_page`.
pub(crate) fn reach_of(steps: &[FilterStep], to_page: &Transform) -> f64 {
    const DEVIATIONS: f64 = 3.0;
    let length = |step: &FilterStep| match *step {
        FilterStep::Blur(blur) => DEVIATIONS * blur,
        FilterStep::Shadow { offset, blur, .. } => DEVIATIONS * blur + offset.length(),
        FilterStep::Offset(x, y) => Point::new(x, y).length(),
        _ => 0.0,
    };
    steps.iter().map(length).sum::<f64>() * to_page.largest_scale()
}
