//! The methods that record primitives. The common ones go straight into the batch's arenas.

use raster_core::{Cells, Ellipse, MeshColors, PathStep, Point, Transform};

use super::{Recorded, Recorder};
use crate::command::{Command, Problem, check, problem};
use crate::marker::Scatter;
use crate::store::Op;

impl Recorder {
    /// [`Polyline`](Command::Polyline): a line through the points.
    pub fn polyline(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Recorded<'_> {
        self.packed("Polyline", [points], |points, _, _| problem::count(points).map(Op::Polyline))
    }

    /// [`Polymarker`](Command::Polymarker): a marker at each point.
    pub fn polymarker(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Recorded<'_> {
        self.packed("Polymarker", [points], |points, _, _| {
            problem::count(points).map(Op::Polymarker)
        })
    }

    /// [`Polygon`](Command::Polygon): a filled polygon.
    pub fn polygon(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Recorded<'_> {
        self.packed("Polygon", [points], |points, _, transform| {
            check::points(points.iter().copied(), transform)?;
            problem::count(points).map(Op::Polygon)
        })
    }

    /// [`PolygonSet`](Command::PolygonSet): one fill bounded by several rings.
    pub fn polygon_set(
        &mut self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    ) -> Recorded<'_> {
        self.packed("PolygonSet", rings, |points, rings, transform| {
            check::points(points.iter().copied(), transform)?;
            problem::count(points).map(|_| Op::PolygonSet(rings as u32))
        })
    }

    /// [`Rect`](Command::Rect): a filled rectangle.
    pub fn rect(&mut self, min: impl Into<Point>, max: impl Into<Point>) -> Recorded<'_> {
        let corners = [min.into(), max.into()];
        self.packed("Rect", [corners], |_, _, transform| {
            check::points(corners, transform).map(|()| Op::Rect)
        })
    }

    /// [`RoundedRect`](Command::RoundedRect): a filled rectangle with round corners.
    pub fn rounded_rect(
        &mut self,
        min: impl Into<Point>,
        max: impl Into<Point>,
        radius: f64,
    ) -> Recorded<'_> {
        self.push(Command::RoundedRect { min: min.into(), max: max.into(), radius })
    }

    /// [`RoundedOutline`](Command::RoundedOutline): the outline of a rectangle with round corners.
    pub fn rounded_outline(
        &mut self,
        min: impl Into<Point>,
        max: impl Into<Point>,
        radius: f64,
    ) -> Recorded<'_> {
        self.push(Command::RoundedOutline { min: min.into(), max: max.into(), radius })
    }

    /// [`Circle`](Command::Circle): the outline of a circle.
    pub fn circle(&mut self, center: impl Into<Point>, radius: f64) -> Recorded<'_> {
        self.round("Circle", Op::Circle, center.into(), radius)
    }

    /// [`Disc`](Command::Disc): a filled circle.
    pub fn disc(&mut self, center: impl Into<Point>, radius: f64) -> Recorded<'_> {
        self.round("Disc", Op::Disc, center.into(), radius)
    }

    /// [`Ellipse`](Command::Ellipse): the outline of an ellipse.
    pub fn ellipse(&mut self, ellipse: Ellipse) -> Recorded<'_> {
        let (center, radii, rotation) = parts_of(&ellipse);
        self.push(Command::Ellipse { center, radii, rotation })
    }

    /// [`FilledEllipse`](Command::FilledEllipse): a filled ellipse.
    pub fn filled_ellipse(&mut self, ellipse: Ellipse) -> Recorded<'_> {
        let (center, radii, rotation) = parts_of(&ellipse);
        self.push(Command::FilledEllipse { center, radii, rotation })
    }

    /// [`Arc`](Command::Arc): a line along part of an ellipse.
    pub fn arc(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> Recorded<'_> {
        let (center, radii, rotation) = parts_of(&ellipse);
        self.push(Command::Arc { center, radii, rotation, start, sweep })
    }

    /// [`Sector`](Command::Sector): the outline of an arc and the two radii to its ends.
    pub fn sector(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> Recorded<'_> {
        let (center, radii, rotation) = parts_of(&ellipse);
        self.push(Command::Sector { center, radii, rotation, start, sweep })
    }

    /// [`FilledSector`](Command::FilledSector): a filled sector.
    pub fn filled_sector(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> Recorded<'_> {
        let (center, radii, rotation) = parts_of(&ellipse);
        self.push(Command::FilledSector { center, radii, rotation, start, sweep })
    }

    /// [`Path`](Command::Path): a line along straight segments and Bezier curves.
    pub fn path(&mut self, steps: impl Into<Vec<PathStep>>) -> Recorded<'_> {
        self.push(Command::Path(steps.into()))
    }

    /// [`FilledPath`](Command::FilledPath): a filled path.
    pub fn filled_path(&mut self, steps: impl Into<Vec<PathStep>>) -> Recorded<'_> {
        self.push(Command::FilledPath(steps.into()))
    }

    /// [`Text`](Command::Text): text, of one line or several.
    pub fn text(&mut self, at: impl Into<Point>, text: impl Into<String>) -> Recorded<'_> {
        self.push(Command::Text { at: at.into(), text: text.into() })
    }

    /// [`CellArray`](Command::CellArray): a grid of coloured cells, such as an image.
    pub fn cell_array(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        cells: Cells,
    ) -> Recorded<'_> {
        self.push(Command::CellArray { from: from.into(), to: to.into(), cells })
    }

    /// [`Mesh`](Command::Mesh): coloured triangles, with no seams between them.
    pub fn mesh(
        &mut self,
        points: impl IntoIterator<Item: Into<Point>>,
        triangles: impl IntoIterator<Item = [u32; 3]>,
        colors: MeshColors,
    ) -> Recorded<'_> {
        let points = points.into_iter().map(Into::into).collect();
        self.push(Command::Mesh { points, triangles: Vec::from_iter(triangles), colors })
    }

    /// [`QuadMesh`](Command::QuadMesh): a curved grid of so many columns and rows of cells.
    pub fn quad_mesh(
        &mut self,
        columns: u32,
        rows: u32,
        points: impl IntoIterator<Item: Into<Point>>,
        colors: MeshColors,
    ) -> Recorded<'_> {
        let points = points.into_iter().map(Into::into).collect();
        self.push(Command::QuadMesh { size: (columns, rows), points, colors })
    }

    /// [`Scatter`](Command::Scatter): markers that each have a size or a colour of their own.
    pub fn scatter(&mut self, scatter: Scatter) -> Recorded<'_> {
        self.push(Command::of_scatter(scatter))
    }

    fn round(&mut self, name: &'static str, op: Op, center: Point, radius: f64) -> Recorded<'_> {
        self.packed(name, [[center, Point::new(radius, 0.0)]], |_, _, transform| {
            check::points([center], transform)?;
            problem::length(radius).map(|_| op).map_err(|problem| problem.in_field("radius"))
        })
    }

    fn packed(
        &mut self,
        name: &'static str,
        chains: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
        accept: impl FnOnce(&[Point], usize, &Transform) -> Result<Op, Problem>,
    ) -> Recorded<'_> {
        let attributes = &self.attributes;
        let accept = |points: &[Point], rings: usize| accept(points, rings, &attributes.transform);
        self.open.push_packed(attributes, chains, accept).map_err(|problem| problem.of(name))?;
        Ok(self.end_primitive())
    }
}

fn parts_of(ellipse: &Ellipse) -> (Point, Point, f64) {
    (ellipse.center(), ellipse.radii(), ellipse.rotation())
}
