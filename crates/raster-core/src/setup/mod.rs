//! Setup: from primitives to shapes.
//!
//! Whatever can be done once for a primitive is done here, so that a band does only its own share.
//! The clip decides which shapes are made, but never what pixels they have.

mod aa_stroke;
mod curved;
mod dots;
mod fill;
mod hairline;
mod interior;
mod line;
mod mesh;
mod round;
mod scopes;
mod snap;
mod textured;
mod tracer;

use std::ops::Range;
use std::sync::Arc;

use crate::geometry::{Bounds, Chain, Ellipse, PathPart, Pixel, Point, Rect, Transform, Vertex};
use crate::model::{Cells, FillRule, Mesh, Style, Viewport};
use crate::path::{Outline, as_circle};
use crate::pixel::SimdLevel;
use crate::scan::Mask;
use crate::shape::{ShapeKind, ShapeList};
use curved::Curves;
use dots::DotSorter;
use line::LineSetup;
use scopes::OpenScopes;

/// Turns primitives into the shapes of a [`ShapeList`].
///
/// It holds no attributes: each primitive comes with its [`Style`]. Beside the list it keeps only
/// working memory, so that a steady frame allocates nothing.
#[derive(Debug, Default)]
pub struct ShapeBuilder {
    /// The shapes so far.
    pub list: ShapeList,
    outline: Outline,
    lines: LineSetup,
    vertices: Vec<Vertex>,
    dots: DotSorter,
    scopes: OpenScopes,
}

impl ShapeBuilder {
    /// A builder for a picture that covers `pixels`, at one pixel to a unit.
    pub fn new(pixels: Bounds) -> Self {
        let mut builder = Self::default();
        builder.list.reset(pixels, Viewport::unscaled(pixels), SimdLevel::best());
        builder
    }

    /// Says that the next polyline, polygon or path is given in [parts](Chain::part), of which this list
    /// gets only some.
    ///
    /// The lists that hold the parts must be drawn one after another. They must use the same `key`,
    /// below 2^31, and the shared primitives before and after must use others.
    pub fn share(&mut self, key: u32) {
        self.list.shared = Some(key);
    }

    /// Whether anything within `extent`, in pixels, can be seen through the style's clip.
    #[inline]
    pub fn may_show(&mut self, style: &Style<'_>, extent: &Rect) -> bool {
        !extent.misses(&self.list.select(style).reach())
    }

    /// Adds a line through `points`. A NaN or infinite point ends a subpath. A subpath that ends
    /// where it began is closed, and joined there.
    #[inline(always)]
    pub fn polyline<'a>(&mut self, style: &Style<'_>, points: impl Into<Chain<'a>>) {
        self.lines.add_polyline(self.list.select(style), style, points.into());
    }

    /// Adds the pixel that each point is in, and returns true, if they can be counted all at once.
    pub fn count_dots(&mut self, style: &Style<'_>, points: &[Point]) -> bool {
        self.dots.add(self.list.select(style), style, points)
    }

    /// Adds a filled polygon. Its last point is joined to its first.
    #[inline(always)]
    pub fn polygon<'a>(&mut self, style: &Style<'_>, points: impl Into<Chain<'a>>) {
        fill::add_polygon(self.list.select_fill(style), style, points.into());
    }

    /// Adds one fill bounded by several rings, as for a shape with holes or islands.
    #[inline]
    pub fn polygon_set<'a>(
        &mut self,
        style: &Style<'_>,
        rings: impl IntoIterator<Item: Into<Chain<'a>>, IntoIter: Clone>,
    ) {
        fill::add_rings(self.list.select_fill(style), style, rings.into_iter().map(Into::into));
    }

    /// Adds a filled rectangle.
    #[inline]
    pub fn rect(&mut self, style: &Style<'_>, rect: Rect) {
        fill::add_rect(self.list.select_fill(style), style, rect);
    }

    /// Adds a grid of cells, whose first has a corner at `from` and whose last has one at `to`.
    pub fn cell_array(&mut self, style: &Style<'_>, from: Point, to: Point, cells: &Cells) {
        fill::add_cell_array(self.list.select_fill(style), style, from, to, cells);
    }

    /// Adds some of the faces of a mesh. If they are not all, the mesh must be [shared](Self::share).
    pub fn mesh(&mut self, style: &Style<'_>, mesh: &Mesh, faces: Range<usize>) {
        mesh::add(&mut self.list, style, mesh, faces, &mut self.vertices);
    }

    /// Adds the outline of a circle. A negative or NaN radius draws nothing.
    #[inline]
    pub fn circle(&mut self, style: &Style<'_>, center: Point, radius: f64) {
        let list = self.list.select(style);
        if !round::add_circle(list, style, center, radius)
            && radius >= 0.0
            && !curved::add_ring_between_circles(list, &mut self.outline, style, center, radius)
        {
            self.arc(style, &Ellipse::new(center, (radius, radius)), 0.0, 360.0);
        }
    }

    /// Adds a filled circle.
    #[inline]
    pub fn disc(&mut self, style: &Style<'_>, center: Point, radius: f64) {
        if radius > 0.0 && !round::add_disc(self.list.select_fill(style), style, center, radius) {
            self.filled_sector(style, &Ellipse::new(center, (radius, radius)), 0.0, 360.0);
        }
    }

    /// Adds the outline of an ellipse.
    pub fn ellipse(&mut self, style: &Style<'_>, ellipse: &Ellipse) {
        match ellipse.radii() {
            Point { x, y } if x == y && style.dash.is_empty() => {
                self.circle(style, ellipse.center(), x)
            }
            _ => self.arc(style, ellipse, 0.0, 360.0),
        }
    }

    /// Adds a filled ellipse.
    pub fn filled_ellipse(&mut self, style: &Style<'_>, ellipse: &Ellipse) {
        match ellipse.radii() {
            Point { x, y } if x == y => self.disc(style, ellipse.center(), x),
            _ => self.filled_sector(style, ellipse, 0.0, 360.0),
        }
    }

    /// Adds a line along an ellipse, for `sweep` degrees clockwise from `start`.
    ///
    /// The angles are those of the circle that was stretched to make the ellipse.
    pub fn arc(&mut self, style: &Style<'_>, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.stroke(style, Curves::Arc { ellipse, start, sweep });
    }

    /// Adds the outline of an arc and the two radii to its ends.
    pub fn sector(&mut self, style: &Style<'_>, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.stroke(style, Curves::Sector { ellipse, start, sweep });
    }

    /// Adds a filled sector.
    pub fn filled_sector(&mut self, style: &Style<'_>, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.fill(style, Curves::Sector { ellipse, start, sweep }, FillRule::NonZero);
    }

    /// Adds a line along a path.
    pub fn path<'a>(&mut self, style: &Style<'_>, path: impl Into<PathPart<'a>>) {
        let (path, list) = (path.into(), self.list.select(style));
        if !circle_in(list, style, &path)
            .is_some_and(|(center, radius)| round::add_circle(list, style, center, radius))
        {
            self.stroke(style, Curves::Path(&path));
        }
    }

    /// Adds a filled path. Each contour is closed.
    pub fn filled_path<'a>(&mut self, style: &Style<'_>, path: impl Into<PathPart<'a>>) {
        let (path, list) = (path.into(), self.list.select_fill(style));
        if !circle_in(list, style, &path)
            .is_some_and(|(center, radius)| round::add_disc(list, style, center, radius))
        {
            self.fill(style, Curves::Path(&path), style.fill_rule);
        }
    }

    /// Adds a mask at pixel (x, y), in the style's colour. `key` names the mask: `make` is called
    /// only if the list has none by that name yet.
    #[inline]
    pub fn stamp(
        &mut self,
        style: &Style<'_>,
        (x, y): (i32, i32),
        key: u64,
        make: impl FnOnce() -> Arc<Mask>,
    ) {
        let (list, at) = (self.list.select(style), Pixel { x, y });
        if list.clip().grown(Mask::REACH).contains(x, y)
            && let Some(mask) = list.mask_index(key, make)
        {
            let bounds = list.arena.masks[mask as usize].bounds_at(at);
            list.push(style, ShapeKind::Stamp { mask, at }, bounds);
        }
    }

    fn stroke(&mut self, style: &Style<'_>, curves: Curves<'_>) {
        let list = self.list.select(style);
        if curves.flatten_for_stroke(list, style, &mut self.outline) {
            self.lines.add_outline(list, style, &self.outline);
        }
    }

    fn fill(&mut self, style: &Style<'_>, curves: Curves<'_>, rule: FillRule) {
        let list = self.list.select_fill(style);
        if curves.flatten_for_fill(list, style, &mut self.outline)
            && !self
                .outline
                .only_contour()
                .is_some_and(|ring| fill::add_simple(list, style, ring, &Transform::IDENTITY))
            && let Some(header) =
                fill::begin_with_interior(list, style, rule, curves.mean_coverage(list, style))
        {
            fill::add_outline(list, style, header, &self.outline);
        }
    }
}

/// The circle that a path may be drawn as. An aliased circle has rules of its own, so it never may.
#[inline]
fn circle_in(list: &ShapeList, style: &Style<'_>, path: &PathPart<'_>) -> Option<(Point, f64)> {
    let is_eligible = style.is_antialiased() && list.shared.is_none();
    as_circle(path.steps, style.transform.uniform_scale().filter(|_| is_eligible)?)
}
