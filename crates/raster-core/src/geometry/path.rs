//! The curved primitives, as users give them.

use std::ops::Range;

use super::{Point, Transform};

/// One step of a path. A path begins with a move, and each move begins a new contour.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PathStep {
    /// Lifts the pen, and puts it down here.
    MoveTo(Point),
    /// A straight line.
    LineTo(Point),
    /// A quadratic Bezier curve: its control point, and its end.
    QuadTo(Point, Point),
    /// A cubic Bezier curve: its two control points, and its end.
    CubicTo(Point, Point, Point),
    /// A straight line back to where the contour began, joined there.
    Close,
}

impl PathStep {
    /// The step's points, control points included.
    pub fn points(&self) -> impl Iterator<Item = Point> + use<> {
        let (points, count) = match *self {
            Self::MoveTo(to) | Self::LineTo(to) => ([to; 3], 1),
            Self::QuadTo(control, to) => ([control, to, to], 2),
            Self::CubicTo(first, second, to) => ([first, second, to], 3),
            Self::Close => ([Point::default(); 3], 0),
        };
        points.into_iter().take(count)
    }
}

/// A path, and the range of its steps that is to be drawn. Any slice of steps converts to the whole.
///
/// Parts that tile a path draw, together, just what the whole does. See
/// [`ShapeBuilder::share`](crate::ShapeBuilder::share).
#[derive(Clone, Debug)]
pub struct PathPart<'a> {
    /// All the steps.
    pub steps: &'a [PathStep],
    /// It may reach past the last step.
    pub part: Range<usize>,
}

impl<'a, T: AsRef<[PathStep]> + ?Sized> From<&'a T> for PathPart<'a> {
    #[inline]
    fn from(steps: &'a T) -> Self {
        Self { steps: steps.as_ref(), part: 0..usize::MAX }
    }
}

/// An ellipse at any angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse {
    center: Point,
    radii: Point,
    rotation: f64,
}

impl Ellipse {
    /// The ellipse with these radii along x and y.
    pub fn new(center: impl Into<Point>, radii: impl Into<Point>) -> Self {
        Self { center: center.into(), radii: radii.into(), rotation: 0.0 }
    }

    /// This ellipse with its first radius turned `degrees` from the x axis towards the y axis:
    /// clockwise in a picture, and anticlockwise in GKS.
    #[must_use]
    pub fn with_rotation(self, degrees: f64) -> Self {
        Self { rotation: degrees, ..self }
    }

    /// The centre.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The two radii.
    pub fn radii(&self) -> Point {
        self.radii
    }

    /// Degrees from the x axis, towards the y axis, to the first radius.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// The transform that makes the ellipse of the unit circle.
    pub(crate) fn frame(&self) -> Transform {
        Transform::scale(self.radii.x, self.radii.y)
            .then(&Transform::rotate(self.rotation))
            .then(&Transform::translate(self.center.x, self.center.y))
    }
}
