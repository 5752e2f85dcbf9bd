//! A straight piece of a path.

use crate::geometry::Point;

/// A segment of some length, with its direction as a unit vector.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineSegment {
    pub(crate) from: Point,
    pub(crate) to: Point,
    pub(crate) direction: Point,
    pub(crate) length: f64,
}

impl LineSegment {
    /// The segment between two different, finite points.
    #[inline]
    pub(crate) fn new(from: Point, to: Point) -> Self {
        let length = (to - from).length();
        let offset = if length.is_finite() { to - from } else { to * 0.25 - from * 0.25 };
        let size = if length.is_finite() { length } else { offset.length() };
        Self { from, to, direction: Point::new(offset.x / size, offset.y / size), length }
    }

    /// The point `distance` along, or the end that it is past.
    #[inline]
    pub(crate) fn at(&self, distance: f64) -> Point {
        if distance >= self.length {
            self.to
        } else {
            self.from + self.direction * distance.max(0.0)
        }
    }
}
