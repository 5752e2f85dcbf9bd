//! Paths of straight lines, as points with a gap between subpaths.

use scanband::{PathStep, Point, Transform};

use super::snap::{is_level_or_upright, snapped};
use crate::paths::{CLOSE, LINE, MOVE};

pub(super) const GAP: Point = Point::new(f64::NAN, f64::NAN);

/// Gathers a path's points. It leaves out a subpath of no length, since Agg draws nothing for that, and we
/// would draw its caps.
struct Builder<'a> {
    points: &'a mut Vec<Point>,
    start: Point,
    /// Whether the subpath has left its start.
    has_begun: bool,
}

impl<'a> Builder<'a> {
    fn replacing(points: &'a mut Vec<Point>) -> Self {
        points.clear();
        Self { points, start: GAP, has_begun: false }
    }

    #[inline]
    fn move_to(&mut self, to: Point) {
        (self.start, self.has_begun) = (to, false);
    }

    #[inline]
    fn line_to(&mut self, to: Point) {
        if self.has_begun {
            self.points.push(to);
        } else if to != self.start {
            if !self.points.is_empty() {
                self.points.push(GAP);
            }
            self.points.extend([self.start, to]);
            self.has_begun = true;
        }
    }

    #[inline]
    fn close(&mut self) {
        if self.has_begun && self.points.last() != Some(&self.start) {
            self.points.push(self.start);
        }
    }
}

/// Sets `points` to a polyline along the path. Returns false if the path has curves.
#[inline]
pub(super) fn from_steps(steps: &[PathStep], points: &mut Vec<Point>) -> bool {
    let mut builder = Builder::replacing(points);
    for step in steps {
        match *step {
            PathStep::MoveTo(to) => builder.move_to(to),
            PathStep::LineTo(to) => builder.line_to(to),
            PathStep::Close => builder.close(),
            _ => return false,
        }
    }
    true
}

/// A quicker [`from_steps`], which reads matplotlib's vertices directly. It returns `None` for curves, points that are not
/// finite or no first move, and otherwise whether every line is horizontal or vertical.
#[inline]
pub(super) fn from_vertices(
    (vertices, codes): (&[[f64; 2]], Option<&[u8]>),
    transform: &Transform,
    points: &mut Vec<Point>,
) -> Option<bool> {
    if codes.is_some_and(|it| it.len() != vertices.len() || it.first() != Some(&MOVE)) {
        return None;
    }
    let mut builder = Builder::replacing(points);
    let mut is_rectilinear = true;
    let mut last = GAP;
    for (index, vertex) in vertices.iter().enumerate() {
        let to = transform.apply(vertex.into());
        match codes.map_or(if index == 0 { MOVE } else { LINE }, |it| it[index]) {
            LINE if to.is_finite() => {
                is_rectilinear = is_rectilinear && is_level_or_upright(to - last);
                builder.line_to(to);
            }
            MOVE if to.is_finite() => builder.move_to(to),
            CLOSE => {
                builder.close();
                continue;
            }
            _ => return None,
        }
        last = to;
    }
    Some(is_rectilinear)
}

/// Moves the points to the pixel grid, and leaves out the subpaths that then have no length.
pub(super) fn snap(points: &mut Vec<Point>, line_width: f64) {
    points.iter_mut().for_each(|it| *it = snapped(*it, line_width));
    let has_length = |subpath: &&[Point]| subpath.iter().any(|it| *it != subpath[0]);
    let subpaths = || points.split(|it| !it.is_finite());
    if !subpaths().all(|it| has_length(&it)) {
        *points = Vec::from_iter(subpaths().filter(has_length)).join(&GAP);
    }
}

/// The stretches between the vertices that are not finite, less those of no length.
pub(super) fn subpaths(vertices: &[[f64; 2]]) -> impl Iterator<Item = &[[f64; 2]]> {
    let all = vertices.split(|&vertex| !Point::from(vertex).is_finite());
    all.filter(|subpath| subpath.iter().any(|vertex| *vertex != subpath[0]))
}

/// Adds a polyline to `out`, with fewer points. No point of either is over twice `tolerance` from the other.
///
/// The points that stay within `tolerance` of one straight line are replaced by the furthest each way along
/// it, and the last. So a line that goes up and down in one place keeps its peaks.
pub(super) fn simplify(
    mut points: impl Iterator<Item = Point>,
    tolerance: f64,
    out: &mut Vec<Point>,
) {
    let Some(first) = points.next() else { return };
    out.push(first);
    let mut stretch: Option<StraightStretch> = None;
    for point in points {
        let Some(current) = &mut stretch else {
            stretch = (point != first).then(|| StraightStretch::new(first, point));
            continue;
        };
        if !current.take(point, tolerance) {
            current.finish(out);
            *current = StraightStretch::new(current.last, point);
        }
    }
    stretch.inspect(|it| it.finish(out));
}

/// Consecutive points that lie along one straight line.
struct StraightStretch {
    start: Point,
    /// Of length 1.
    direction: Point,
    /// The furthest point each way, with its distance along the line.
    forward: (f64, Point),
    backward: (f64, Point),
    went_backward_last: bool,
    last: Point,
}

impl StraightStretch {
    fn new(start: Point, next: Point) -> Self {
        let length = (next - start).length();
        Self {
            start,
            direction: (next - start) * length.recip(),
            forward: (length, next),
            backward: (0.0, start),
            went_backward_last: false,
            last: next,
        }
    }

    /// Takes `point` in, if it is near enough to the line.
    #[inline]
    fn take(&mut self, point: Point, tolerance: f64) -> bool {
        let offset = point - self.start;
        let along = offset.x * self.direction.x + offset.y * self.direction.y;
        let across = offset.x * self.direction.y - offset.y * self.direction.x;
        let is_near = across.abs() <= tolerance || point == self.last;
        if is_near {
            if along > self.forward.0 {
                (self.forward, self.went_backward_last) = ((along, point), false);
            } else if along < self.backward.0 {
                (self.backward, self.went_backward_last) = ((along, point), true);
            }
            self.last = point;
        }
        is_near
    }

    fn finish(&self, out: &mut Vec<Point>) {
        let (forward, backward) = (self.forward.1, self.backward.1);
        let ends = if self.went_backward_last { [forward, backward] } else { [backward, forward] };
        for point in ends.into_iter().chain([self.last]) {
            out.extend((out.last() != Some(&point)).then_some(point));
        }
    }
}
