//! Flattened paths, in pixels.

use super::flattener::{Conic, Cubic, Curve, Flattener};
use crate::{PathStep, Point, Transform};

/// Points joined by segments, some of which stand for a curve.
#[derive(Clone, Copy, Debug)]
pub struct Contour<'a> {
    pub(crate) points: &'a [Point],
    /// Which points lie inside a curve, and so are no corners. Empty if none do.
    pub(crate) in_curve: &'a [bool],
}

impl<'a> Contour<'a> {
    /// A contour whose points are all corners.
    pub fn straight(points: &'a [Point]) -> Self {
        Self { points, in_curve: &[] }
    }

    /// The points, in order.
    pub fn points(&self) -> &'a [Point] {
        self.points
    }

    #[inline]
    pub(crate) fn is_in_curve(&self, index: usize) -> bool {
        self.in_curve.get(index) == Some(&true)
    }
}

/// Contours, built one after another. One is closed if it ends where it began.
#[derive(Debug, Default)]
pub struct Outline {
    points: Vec<Point>,
    in_curve: Vec<bool>,
    starts: Vec<usize>,
}

impl Outline {
    /// Removes all contours, keeping the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.in_curve.clear();
        self.starts.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The contours, in order.
    pub fn contours(&self) -> impl Iterator<Item = Contour<'_>> {
        let ends = self.starts.iter().skip(1).copied().chain([self.points.len()]);
        self.starts.iter().zip(ends).map(|(&start, end)| Contour {
            points: &self.points[start..end],
            in_curve: &self.in_curve[start..end],
        })
    }

    pub(crate) fn move_to(&mut self, point: Point) {
        self.starts.push(self.points.len());
        self.push(point, false);
    }

    pub(crate) fn push(&mut self, point: Point, in_curve: bool) {
        self.points.push(point);
        self.in_curve.push(in_curve);
    }

    /// Adds a path. Steps before its first move are skipped, and so is a move that draws nothing.
    pub fn add_path<'a>(
        &mut self,
        steps: impl IntoIterator<Item = &'a PathStep>,
        transform: &Transform,
        flattener: &Flattener,
    ) {
        let place = |point: Point| transform.apply(point);
        let (mut start, mut pen) = (None, None);
        for step in steps {
            if let PathStep::MoveTo(point) = *step {
                (start, pen) = (Some(place(point)), None);
                continue;
            }
            let Some(start) = start else { continue };
            let from = pen.unwrap_or_else(|| {
                self.move_to(start);
                start
            });
            match *step {
                PathStep::LineTo(to) => self.push(place(to), false),
                PathStep::QuadTo(control, to) => {
                    self.add_curve(
                        &Conic { points: [from, place(control), place(to)], weight: 1.0 },
                        flattener,
                    );
                }
                PathStep::CubicTo(first, second, to) => {
                    self.add_curve(
                        &Cubic([from, place(first), place(second), place(to)]),
                        flattener,
                    );
                }
                _ => self.push(start, false),
            }
            pen = self.points.last().copied().filter(|_| *step != PathStep::Close);
        }
    }

    /// Adds a contour along what `frame` makes of the unit circle, for `sweep` degrees from `start`.
    pub(crate) fn add_arc(
        &mut self,
        frame: &Transform,
        start: f64,
        sweep: f64,
        flattener: &Flattener,
    ) {
        let (start, sweep) = (start % 360.0, sweep.clamp(-360.0, 360.0));
        let whole = sweep.abs() == 360.0;
        let count = (sweep.abs() / 90.0).ceil().max(1.0) as u32;
        let direction = |index: u32| {
            let turned =
                if whole && index == count { 0.0 } else { f64::from(index) / f64::from(count) };
            Transform::rotate(start + sweep * turned).apply(Point::new(1.0, 0.0))
        };
        let first = self.points.len();
        self.move_to(frame.apply(direction(0)));
        // A closed curve has no ends to square.
        let flattener =
            Flattener { half_width: if whole { 0.0 } else { flattener.half_width }, ..*flattener };
        for index in 0..count {
            self.add_curve(&Conic::arc(direction(index), direction(index + 1), frame), &flattener);
        }
        let last = self.points.len() - 1;
        self.in_curve[first..].fill(true);
        (self.in_curve[first], self.in_curve[last]) = (whole, whole);
    }

    /// Closes the last contour by way of `point`.
    pub(crate) fn close_through(&mut self, point: Point) {
        if let Some(&start) = self.starts.last() {
            self.push(point, false);
            self.push(self.points[start], false);
        }
    }

    fn add_curve(&mut self, curve: &impl Curve, flattener: &Flattener) {
        flattener.flatten(curve, &mut self.points);
        self.in_curve.resize(self.points.len() - 1, true);
        self.in_curve.push(false);
    }
}
