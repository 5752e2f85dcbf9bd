//! From a font's outlines to paths.

use raster_core::{PathStep, Point, Transform};
use skrifa::GlyphId;
use skrifa::color::{Brush, ColorPainter, CompositeMode};
use skrifa::outline::OutlinePen;
use skrifa::raw::types::BoundingBox;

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

/// Lists the outlines that a colour glyph is painted in, each with its transform.
#[derive(Default)]
pub(super) struct ColorLayers {
    pub(super) layers: Vec<(GlyphId, Transform)>,
    transforms: Vec<Transform>,
}

impl ColorLayers {
    /// More than any real glyph has.
    const MAX: usize = 4096;

    fn current(&self) -> Transform {
        self.transforms.last().copied().unwrap_or_default()
    }
}

impl ColorPainter for ColorLayers {
    fn push_transform(&mut self, it: skrifa::color::Transform) {
        let step = Transform::new([it.xx, it.yx, it.xy, it.yy, it.dx, it.dy].map(f64::from));
        self.transforms.push(step.then(&self.current()));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        if self.layers.len() < Self::MAX && self.current().is_finite() {
            self.layers.push((glyph, self.current()));
        }
    }

    // The rest are about paint, and a glyph has the text's colour.
    fn push_clip_box(&mut self, _: BoundingBox<f32>) {}

    fn pop_clip(&mut self) {}

    fn fill(&mut self, _: Brush<'_>) {}

    fn push_layer(&mut self, _: CompositeMode) {}
}
