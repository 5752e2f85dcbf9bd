//! Paths of lines and cubic curves, which both formats have.

use raster_core::path::guard::finite;
use raster_core::{Ellipse, PathStep, Point, Rect, Transform};

use crate::number::{Precision, Rounded};

/// How far the curves that stand for an arc may stray from it, in pixels.
const ARC_TOLERANCE: f64 = 1.0 / 50.0;
/// Readers take a line that is any shorter, in pixels, as having no direction.
pub(crate) const DOT_LENGTH: f64 = 1.0 / 100.0;
/// How far one curve strays from a quarter of the unit circle. That falls with the sixth power of the angle.
const QUARTER_ERROR: f64 = 2.8e-4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step<P> {
    Move(P),
    Line(P),
    Cubic([P; 3]),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verb {
    Move,
    Line,
    Cubic,
    Close,
}

/// Subpaths, each of which begins with a move. All points are finite.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    verbs: Vec<Verb>,
    points: Vec<Point>,
    /// The first point of the subpath that is open, if one is.
    start: Option<Point>,
}

impl Path {
    pub(crate) fn of_rect(rect: &Rect) -> Self {
        let mut path = Self::default();
        path.add_ring(&rect.corners(), &Transform::IDENTITY);
        path
    }

    pub(crate) fn transformed(&self, transform: &Transform) -> Self {
        let mut path = Self::default();
        for step in self.steps() {
            match step {
                Step::Move(to) => path.move_to(place(to, transform)),
                Step::Line(to) => path.line_to(place(to, transform)),
                Step::Cubic(points) => path.cubic_to(points.map(|it| place(it, transform))),
                Step::Close => path.close(),
            }
        }
        path
    }

    pub(crate) fn clear(&mut self) {
        self.verbs.clear();
        self.points.clear();
        self.start = None;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.verbs.is_empty()
    }

    /// Round all the points, control points too, if there are any.
    pub(crate) fn extent(&self) -> Option<Rect> {
        extent_of(&self.points)
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = Step<Point>> {
        let mut points = self.points.iter().copied();
        self.verbs.iter().map_while(move |verb| {
            Some(match verb {
                Verb::Move => Step::Move(points.next()?),
                Verb::Line => Step::Line(points.next()?),
                Verb::Cubic => Step::Cubic([points.next()?, points.next()?, points.next()?]),
                Verb::Close => Step::Close,
            })
        })
    }

    /// Gives `put` the steps, less those that rounding leaves with no length. With `keeps_dots`, a subpath of
    /// no length gets a little, since readers differ on the caps of one that has none.
    #[inline]
    pub(crate) fn for_each_rounded(
        &self,
        precision: Precision,
        keeps_dots: bool,
        mut put: impl FnMut(Step<Rounded>),
    ) {
        let (mut pen, mut has_length) = ([0; 2], true);
        let ends = self.steps().chain([Step::Move(Point::default())]);
        for step in ends {
            let (step, to) = match step {
                Step::Move(to) => {
                    if !has_length && keeps_dots {
                        put(Step::Move(pen));
                        put(Step::Line([pen[0] + precision.round(DOT_LENGTH), pen[1]]));
                    }
                    (pen, has_length) = (precision.round_point(to), false);
                    continue;
                }
                Step::Line(to) => match precision.round_point(to) {
                    to if to == pen => continue,
                    to => (Step::Line(to), to),
                },
                Step::Cubic(points) => match points.map(|it| precision.round_point(it)) {
                    points if points == [pen; 3] => continue,
                    points => (Step::Cubic(points), points[2]),
                },
                Step::Close if has_length => (Step::Close, pen),
                Step::Close => continue,
            };
            if !std::mem::replace(&mut has_length, true) {
                put(Step::Move(pen));
            }
            put(step);
            pen = to;
        }
    }

    pub(crate) fn move_to(&mut self, to: Point) {
        self.verbs.push(Verb::Move);
        self.points.push(to);
        self.start = Some(to);
    }

    #[inline]
    pub(crate) fn line_to(&mut self, to: Point) {
        self.verbs.push(Verb::Line);
        self.points.push(to);
    }

    pub(crate) fn cubic_to(&mut self, points: [Point; 3]) {
        self.verbs.push(Verb::Cubic);
        self.points.extend(points);
    }

    /// The two ends of the last step, if that is a line.
    pub(crate) fn last_line(&mut self) -> Option<&mut [Point; 2]> {
        self.points.last_chunk_mut().filter(|_| self.verbs.last() == Some(&Verb::Line))
    }

    pub(crate) fn pen(&self) -> Option<Point> {
        self.start.and(self.points.last().copied())
    }

    pub(crate) fn close(&mut self) {
        let Some(start) = self.start.take() else { return };
        if self.last_line().is_some_and(|it| it[1] == start) {
            self.verbs.pop();
            self.points.pop();
        }
        self.verbs.push(Verb::Close);
    }

    /// Ends the open subpath. As in a display list, it is closed if it ends where it began.
    fn end_subpath(&mut self) {
        if self.pen() == self.start {
            self.close();
        }
        self.start = None;
    }

    /// A point that is not finite lifts the pen.
    pub(crate) fn add_polyline(&mut self, points: &[Point], transform: &Transform) {
        for line in points.split(|it| !it.is_finite()) {
            self.add_points(line, transform);
            self.end_subpath();
        }
    }

    pub(crate) fn add_ring(&mut self, points: &[Point], transform: &Transform) {
        self.add_points(points, transform);
        self.close();
    }

    fn add_points(&mut self, points: &[Point], transform: &Transform) {
        let [first, rest @ ..] = points else { return };
        self.move_to(place(*first, transform));
        self.verbs.extend(std::iter::repeat_n(Verb::Line, rest.len()));
        self.points.extend(rest.iter().map(|&it| place(it, transform)));
    }

    pub(crate) fn add_steps(&mut self, steps: &[PathStep], transform: &Transform) {
        let (place, mut start) = (|point: Point| place(point, transform), Point::default());
        for step in steps {
            if let PathStep::MoveTo(to) = *step {
                self.end_subpath();
                start = place(to);
                continue;
            }
            let from = self.pen().unwrap_or_else(|| {
                self.move_to(start);
                start
            });
            match *step {
                PathStep::LineTo(to) => self.line_to(place(to)),
                PathStep::QuadTo(control, to) => {
                    let toward_control =
                        |end: Point| finite(end * (1.0 / 3.0) + place(control) * (2.0 / 3.0));
                    self.cubic_to([toward_control(from), toward_control(place(to)), place(to)]);
                }
                PathStep::CubicTo(first, second, to) => {
                    self.cubic_to([first, second, to].map(place))
                }
                _ => self.close(),
            }
        }
        self.end_subpath();
    }

    /// Adds `sweep` degrees of an ellipse, and the radii to its ends if it `is_sector`.
    pub(crate) fn add_arc(
        &mut self,
        ellipse: &Ellipse,
        (start, sweep): (f64, f64),
        is_sector: bool,
        transform: &Transform,
    ) {
        let (radii, center) = (ellipse.radii(), ellipse.center());
        let frame = Transform::scale(radii.x, radii.y)
            .then(&Transform::rotate(ellipse.rotation()))
            .then(&Transform::translate(center.x, center.y))
            .then(transform);
        let (start, sweep) = (start % 360.0, sweep.clamp(-360.0, 360.0));
        let error = QUARTER_ERROR * largest_scale(&frame) / ARC_TOLERANCE;
        let per_quarter =
            if error > 1.0 { libm::pow(error, 1.0 / 6.0).ceil().min(64.0) } else { 1.0 };
        let count = (sweep.abs() / 90.0 * per_quarter).ceil().max(1.0);
        let handle = 4.0 / 3.0 * libm::tan((sweep / count).to_radians() / 4.0);

        let mut from = Transform::rotate(start);
        self.move_to(place(Point::new(1.0, 0.0), &from.then(&frame)));
        for index in 1..=count as u32 {
            let to = Transform::rotate(start + sweep * f64::from(index) / count);
            let points = [
                from.apply(Point::new(1.0, handle)),
                to.apply(Point::new(1.0, -handle)),
                to.apply(Point::new(1.0, 0.0)),
            ];
            self.cubic_to(points.map(|it| place(it, &frame)));
            from = to;
        }
        if sweep.abs() == 360.0 {
            self.close();
        } else if is_sector {
            self.line_to(place(center, transform));
            self.close();
        }
        self.start = None;
    }

    pub(crate) fn add_circle(&mut self, center: Point, radius: f64, transform: &Transform) {
        self.add_arc(&Ellipse::new(center, (radius, radius)), (0.0, 360.0), false, transform);
    }
}

#[inline]
fn place(point: Point, transform: &Transform) -> Point {
    let placed = transform.apply(point);
    if placed.is_finite() { placed } else { finite(placed) }
}

/// At least the factor by which `transform` can lengthen anything.
pub(crate) fn largest_scale(transform: &Transform) -> f64 {
    let [a, b, c, d, ..] = transform.coefficients();
    Point::new(Point::new(a, b).length(), Point::new(c, d).length()).length()
}

pub(crate) fn extent_of(points: &[Point]) -> Option<Rect> {
    points.iter().map(|&it| Rect::new(it, it)).reduce(|all, one| all.union(&one))
}
