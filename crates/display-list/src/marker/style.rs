//! The attributes of markers, and what a sink needs to know to draw them as paths.

use raster_core::{Cap, Color, Join, PathStep, Point, Style};

use super::Scatter;
use super::shape::{Figure, Marker, MarkerPath};
use crate::masks;

/// A marker's shape, its width and its edge, in the picture's units.
#[derive(Clone, Copy, Debug)]
pub struct MarkerStyle<'a> {
    pub(crate) marker: Marker,
    /// If there is one, it takes the place of `marker`.
    pub(crate) path: Option<&'a MarkerPath>,
    pub(crate) size: f64,
    /// Its colour and its width.
    pub(crate) edge: Option<(Color, f64)>,
    /// What an edge's width of 0 stands for.
    pub(crate) hairline: f64,
}

/// The outline of a marker, about its point.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum MarkerOutline<'a> {
    /// The unit circle.
    Circle,
    /// A NaN point lifts the pen.
    Polyline(&'static [Point]),
    /// A path from a `MarkerPath` command.
    Path(&'a [PathStep]),
}

/// One marker. Lengths are in the picture's units, and a colour of `None` is the style's paint.
#[derive(Clone, Copy, Debug)]
pub struct PlacedMarker {
    /// Its point, before the style's transform.
    pub at: Point,
    /// The factor on its outline.
    pub scale: f64,
    /// The colour of its body.
    pub color: Option<Color>,
    /// The colour and the width of its edge.
    pub edge: Option<(Option<Color>, f64)>,
}

/// The attributes of one marker of a scatter plot, as in [`PlacedMarker`]. A NaN size leaves it out.
pub(super) struct ScatterItem {
    pub(super) size: f64,
    pub(super) color: Option<Color>,
    pub(super) edge: Option<(Option<Color>, f64)>,
}

impl<'a> MarkerStyle<'a> {
    #[inline(always)]
    pub(super) fn figure(&self) -> Figure<'a> {
        self.path.map_or_else(|| self.marker.figure(), Figure::FilledPath)
    }

    /// Whether it is the dot, which is one pixel unless lines are wider.
    #[inline(always)]
    pub fn is_dot(&self) -> bool {
        self.marker == Marker::Dot && self.path.is_none()
    }

    #[inline(always)]
    pub(super) fn edge_width(&self, given: f64) -> f64 {
        if given == 0.0 { self.hairline } else { given }
    }

    pub(crate) fn with_hairline(self, hairline: f64) -> Self {
        Self { hairline: if self.hairline > 0.0 { self.hairline } else { hairline }, ..self }
    }

    /// The marker's outline.
    pub fn outline(&self) -> MarkerOutline<'a> {
        match self.figure() {
            Figure::Circle | Figure::Disc => MarkerOutline::Circle,
            Figure::Lines(points) | Figure::Area(points) => MarkerOutline::Polyline(points),
            Figure::Path(path) | Figure::FilledPath(path) => MarkerOutline::Path(&path.steps),
        }
    }

    /// A number that only markers with the same outline share.
    pub fn outline_id(&self) -> u64 {
        self.path.map_or(self.marker as u64, MarkerPath::source)
    }

    /// `style`, as it applies to the marker. Only a path takes the cap, the join, the mitre limit and the fill rule.
    #[inline]
    pub fn adapt<'s>(&self, style: &Style<'s>) -> Style<'s> {
        match self.path {
            Some(path) => Style {
                fill_rule: style.fill_rule,
                miter_limit: path.miter_limit(style.miter_limit),
                ..masks::solid(style)
            },
            None => Style { cap: Cap::Butt, join: Join::Miter, ..masks::solid(style) },
        }
    }

    /// Whether the outline is filled. If not, it is drawn as a line.
    pub fn is_filled(&self) -> bool {
        self.figure().edge().is_some()
    }

    /// The marker at a point of a polymarker.
    pub fn at(&self, at: Point, line_width: f64) -> PlacedMarker {
        let edge = self
            .edge
            .filter(|_| self.can_have_edge())
            .map(|(color, width)| (Some(color), self.edge_width(width)));
        PlacedMarker { at, scale: self.scale(self.size, line_width), color: None, edge }
    }

    /// The markers of a scatter plot.
    pub fn in_scatter(
        &self,
        scatter: &Scatter,
        line_width: f64,
    ) -> impl Iterator<Item = PlacedMarker> {
        scatter.points.iter().enumerate().filter_map(move |(index, &at)| {
            let ScatterItem { size, color, edge } = self.item(scatter, index, line_width);
            (!size.is_nan()).then(|| PlacedMarker {
                at,
                scale: self.scale(size, line_width),
                color,
                edge,
            })
        })
    }

    /// Each attribute of a scatter plot's marker is its own if it has one, and otherwise the one in force.
    #[inline(always)]
    pub(super) fn item(&self, scatter: &Scatter, index: usize, line_width: f64) -> ScatterItem {
        let color = scatter.colors.get(index).copied();
        let edge_color = scatter.edge_colors.get(index).copied().or(self.edge.map(|it| it.0));
        let edge_width = scatter.edge_widths.get(index).copied().or(self.edge.map(|it| it.1));
        let width = edge_width.unwrap_or(line_width);
        let has_edge = (edge_color.is_some() || edge_width.is_some())
            && !width.is_nan()
            && self.can_have_edge();
        ScatterItem {
            size: scatter.sizes.get(index).copied().unwrap_or(self.size),
            color,
            edge: has_edge.then(|| (edge_color.or(color), self.edge_width(width))),
        }
    }

    #[inline(always)]
    fn can_have_edge(&self) -> bool {
        self.is_filled() && !self.is_dot()
    }

    fn scale(&self, size: f64, line_width: f64) -> f64 {
        match self.path {
            Some(_) => size,
            None if self.is_dot() => line_width / 2.0,
            None => size / 2.0,
        }
    }
}
