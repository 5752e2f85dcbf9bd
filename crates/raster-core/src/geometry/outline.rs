//! Flattened paths, in pixels.

use super::curve::{Conic, Cubic, Curve, Flattening};
use super::{PathStep, Point, Transform};

/// Points joined by segments, some of which stand for a curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contour<'a> {
    pub(crate) points: &'a [Point],
    /// Which points lie inside a curve, and so are no corners. Empty if none do.
    pub(crate) rounded: &'a [bool],
}

impl Contour<'_> {
    #[inline]
    pub(crate) fn is_rounded(&self, index: usize) -> bool {
        self.rounded.get(index) == Some(&true)
    }
}

/// Contours, built one after another. One is closed if it ends where it began.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    points: Vec<Point>,
    rounded: Vec<bool>,
    starts: Vec<usize>,
}

impl Outline {
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.rounded.clear();
        self.starts.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    pub(crate) fn contours(&self) -> impl Iterator<Item = Contour<'_>> {
        let ends = self.starts.iter().skip(1).copied().chain([self.points.len()]);
        self.starts.iter().zip(ends).map(|(&start, end)| Contour {
            points: &self.points[start..end],
            rounded: &self.rounded[start..end],
        })
    }

    pub(crate) fn move_to(&mut self, point: Point) {
        self.starts.push(self.points.len());
        self.push(point, false);
    }

    pub(crate) fn push(&mut self, point: Point, rounded: bool) {
        self.points.push(point);
        self.rounded.push(rounded);
    }

    /// Adds a path. Steps before its first move are skipped, and so is a move that draws nothing.
    pub(crate) fn add_path<'a>(
        &mut self,
        steps: impl IntoIterator<Item = &'a PathStep>,
        transform: &Transform,
        how: &Flattening,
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
                        how,
                    );
                }
                PathStep::CubicTo(first, second, to) => {
                    self.add_curve(&Cubic([from, place(first), place(second), place(to)]), how);
                }
                _ => self.push(start, false),
            }
            pen = self.points.last().copied().filter(|_| *step != PathStep::Close);
        }
    }

    /// Adds a contour along what `frame` makes of the unit circle, for `sweep` degrees from `start`.
    pub(crate) fn add_arc(&mut self, frame: &Transform, start: f64, sweep: f64, how: &Flattening) {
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
        let how = Flattening { half_width: if whole { 0.0 } else { how.half_width }, ..*how };
        for index in 0..count {
            self.add_curve(&Conic::arc(direction(index), direction(index + 1), frame), &how);
        }
        let last = self.points.len() - 1;
        self.rounded[first..].fill(true);
        (self.rounded[first], self.rounded[last]) = (whole, whole);
    }

    /// Closes the last contour by way of `point`.
    pub(crate) fn close_through(&mut self, point: Point) {
        if let Some(&start) = self.starts.last() {
            self.push(point, false);
            self.push(self.points[start], false);
        }
    }

    fn add_curve(&mut self, curve: &impl Curve, how: &Flattening) {
        how.flatten(curve, &mut self.points);
        self.rounded.resize(self.points.len() - 1, true);
        self.rounded.push(false);
    }
}
