//! Flattened paths, in pixels.

use super::flattener::{Conic, Cubic, Curve, Flattener};
use super::focus::FocusedFlattener;
use crate::geometry::{Chain, PathPart, PathStep, Point, Transform};

/// Points joined by segments, some of which stand for a curve.
#[derive(Clone, Copy, Debug)]
pub struct Contour<'a> {
    pub(crate) points: &'a [Point],
    /// Which points lie inside a curve, and so are no corners. Empty if none do.
    pub(crate) in_curve: &'a [bool],
    /// For each point that ends a segment of a curve, the distance from the curve's start. It is NaN, or
    /// left out, wherever the segments' own lengths are to be added up.
    distances: &'a [f64],
}

impl<'a> Contour<'a> {
    /// A contour whose points are all corners.
    pub fn straight(points: &'a [Point]) -> Self {
        Self { points, in_curve: &[], distances: &[] }
    }

    /// The points, in order.
    pub fn points(&self) -> &'a [Point] {
        self.points
    }

    #[inline]
    pub(crate) fn is_in_curve(&self, index: usize) -> bool {
        self.in_curve.get(index) == Some(&true)
    }

    /// Whether a curve may begin or end at point `index`. One at the first point may end at the last.
    #[inline]
    pub(crate) fn may_end_curve(&self, index: usize) -> bool {
        index < self.in_curve.len()
            && (index == 0
                || index + 1 == self.in_curve.len()
                || self.in_curve[index - 1]
                || self.in_curve[index + 1])
    }

    /// The distance along its curve to point `index`, if that was measured.
    #[inline]
    pub(crate) fn distance_in_curve(&self, index: usize) -> Option<f64> {
        self.distances.get(index).copied().filter(|it| !it.is_nan())
    }
}

/// Contours, built one after another. One is closed if it ends where it began.
#[derive(Debug, Default)]
pub struct Outline {
    points: Vec<Point>,
    in_curve: Vec<bool>,
    distances: Vec<f64>,
    starts: Vec<usize>,
    /// The points at the start and at the end that belong to other parts of a shared primitive.
    foreign: [usize; 2],
}

impl Outline {
    /// Removes all contours, keeping the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.in_curve.clear();
        self.distances.clear();
        self.starts.clear();
        self.foreign = [0; 2];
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
            distances: self.distances.get(start..end.min(self.distances.len())).unwrap_or_default(),
        })
    }

    /// The contours, each with the part of it that this outline is to draw.
    pub(crate) fn chains(&self) -> impl Iterator<Item = (Chain<'_>, Contour<'_>)> {
        let own = [self.foreign[0], self.len() - self.foreign[1]];
        self.starts.iter().zip(self.contours()).map(move |(&first, contour)| {
            let [start, end] = own.map(|it| it.saturating_sub(first));
            (Chain::from(contour.points).part(start..end), contour)
        })
    }

    /// The points, if they make just one contour.
    #[inline]
    pub(crate) fn only_contour(&self) -> Option<&[Point]> {
        (self.starts.len() == 1).then_some(&self.points)
    }

    /// Replaces the outline by the subpaths that have any of the steps in `path`'s part.
    ///
    /// A subpath that several parts share is flattened by each, and its points are divided among them
    /// in proportion to its steps.
    pub(crate) fn set_to_part<'a, I: Iterator<Item = &'a PathStep>>(
        &mut self,
        PathPart { steps, part }: PathPart<'a>,
        transform: &Transform,
        flattener: &Flattener,
        iterate: impl Fn(&'a [PathStep]) -> I,
    ) {
        self.clear();
        if part.start == 0 && part.end >= steps.len() {
            return self.add_path(iterate(steps), transform, flattener);
        }
        let is_move = |step: &PathStep| matches!(step, PathStep::MoveTo(_));
        let mut first =
            steps[..steps.len().min(part.start + 1)].iter().rposition(is_move).unwrap_or(0);
        while first < part.end.min(steps.len()) {
            let count = 1 + steps[first + 1..].iter().take_while(|step| !is_move(step)).count();
            let before = self.len();
            self.add_path(iterate(&steps[first..first + count]), transform, flattener);
            let points = (self.len() - before) as u64;
            let share = |step: usize| {
                (points * step.saturating_sub(first).min(count) as u64 / count as u64) as usize
            };
            self.foreign = [self.foreign[0] + share(part.start), points as usize - share(part.end)];
            first += count;
        }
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
                        0.0,
                        flattener,
                    );
                }
                PathStep::CubicTo(first, second, to) => {
                    self.add_curve(
                        &Cubic([from, place(first), place(second), place(to)]),
                        0.0,
                        flattener,
                    );
                }
                _ => self.push(start, false),
            }
            pen = self.points.last().copied().filter(|_| !matches!(step, PathStep::Close));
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
            let start = self.distances.last().copied().filter(|_| index > 0).unwrap_or(0.0);
            self.add_curve(
                &Conic::arc(direction(index), direction(index + 1), frame),
                start,
                &flattener,
            );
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

    /// `start` is the distance to it, if it is part of a longer curve.
    fn add_curve(&mut self, curve: &impl Curve, start: f64, flattener: &Flattener) {
        let Self { points, distances, .. } = self;
        if let Some(focus) = flattener.focus {
            distances.resize(points.len(), f64::NAN);
            FocusedFlattener { flattener, focus, points, distances }.flatten(curve, start);
        } else {
            flattener.flatten(curve, points);
        }
        self.in_curve.resize(self.points.len() - 1, true);
        self.in_curve.push(false);
    }
}
