//! From a font's outlines to paths.

use raster_core::{PathStep, Point, Transform};
use skrifa::outline::OutlinePen;

/// Collects a path in text space.
pub(super) struct PathPen {
    pub(super) steps: Vec<PathStep>,
    /// What the outline goes through first.
    pub(super) transform: Transform,
    /// The height of a capital after that.
    pub(super) unit: f64,
}

impl PathPen {
    fn at(&self, x: f32, y: f32) -> Point {
        let at = self.transform.apply(Point::from((x, y)));
        Point::new(at.x / self.unit, -at.y / self.unit)
    }
}

impl OutlinePen for PathPen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.steps.push(PathStep::MoveTo(self.at(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.steps.push(PathStep::LineTo(self.at(x, y)));
    }

    fn quad_to(&mut self, a: f32, b: f32, x: f32, y: f32) {
        self.steps.push(PathStep::QuadTo(self.at(a, b), self.at(x, y)));
    }

    fn curve_to(&mut self, a: f32, b: f32, c: f32, d: f32, x: f32, y: f32) {
        self.steps.push(PathStep::CubicTo(self.at(a, b), self.at(c, d), self.at(x, y)));
    }

    fn close(&mut self) {
        self.steps.push(PathStep::Close);
    }
}
