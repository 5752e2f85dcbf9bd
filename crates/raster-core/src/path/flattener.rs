//! Curves, and their flattening into segments.
//!
//! For aliased drawing, curves are halved until they are flat. Halving treats both ends alike, so a
//! curve and its reverse give the same points.
//!
//! For anti-aliased drawing, a curve that strays at most e from its chord is cut into sqrt(e / tolerance)
//! equal steps of its parameter (Wang's formula). Chords lie inside a bend, by 1/12 of the points'
//! second difference on average, so each point is moved out by that much. The area is then right, and
//! the largest error is two thirds of the tolerance.

use crate::geometry::{Point, Rect, Transform};

/// Halvings after which a curve counts as flat. Each quarters the error, so this is reached
/// only by curves too large for `f64` to place to a pixel.
pub(super) const MAX_DEPTH: u32 = 30;

/// A curve that needs more equal steps than this is halved first, so that unseen parts can be skipped.
const MAX_STEPS: f64 = 48.0;

/// Replaces curves by straight segments.
#[derive(Clone, Copy, Debug)]
pub struct Flattener {
    /// How far a segment may stray from the curve.
    pub(crate) tolerance: f64,
    /// A part of a curve outside this becomes a few segments, which are outside too.
    pub(crate) view: Rect,
    /// All that is drawn of the view, if that is vast. See [`focus`](super::focus).
    pub(crate) focus: Option<Rect>,
    /// Half the width of the stroke, whose ends must be square to the curve and not to a chord.
    pub(crate) half_width: f64,
    /// Whether parts outside the view must keep their length, as dashes need.
    pub(crate) keep_length: bool,
    /// Once the output has this many points, the remaining curves are taken as flat.
    pub(crate) max_points: usize,
    /// Whether to cut curves into equal steps, and not to halve them all the way.
    pub(crate) is_uniform: bool,
}

pub(crate) trait Curve: Sized {
    fn ends(&self) -> [Point; 2];
    fn hull(&self) -> Rect;
    /// At least the distance between the curve and its chord.
    fn error(&self) -> f64;
    fn halves(&self) -> [Self; 2];
    /// The point at `t`, from 0 to 1.
    fn at(&self, t: f64) -> Point;
}

impl Flattener {
    /// A flattener whose segments are everywhere within `tolerance` pixels of the curve.
    pub fn new(tolerance: f64) -> Self {
        let (view, max_points) = (Rect::EVERYWHERE, usize::MAX);
        Self {
            tolerance,
            view,
            focus: None,
            half_width: 0.0,
            keep_length: false,
            max_points,
            is_uniform: false,
        }
    }

    /// A flattener that takes equal steps, which is faster and keeps the area.
    pub fn uniform(tolerance: f64) -> Self {
        Self { is_uniform: true, ..Self::new(tolerance) }
    }

    /// Appends the end of each segment.
    #[inline(always)]
    pub(crate) fn flatten(&self, curve: &impl Curve, out: &mut Vec<Point>) {
        self.subdivide(curve, MAX_DEPTH, [true; 2], out);
    }

    #[inline(always)]
    fn subdivide(
        &self,
        curve: &impl Curve,
        depth: u32,
        outermost: [bool; 2],
        out: &mut Vec<Point>,
    ) {
        if !self.add_unless_halved(curve, depth, outermost, out) {
            self.halve(curve, depth, outermost, out);
        }
    }

    #[inline(never)]
    fn halve(&self, curve: &impl Curve, depth: u32, outermost: [bool; 2], out: &mut Vec<Point>) {
        let [first, second] = curve.halves();
        self.subdivide(&first, depth - 1, [outermost[0], false], out);
        self.subdivide(&second, depth - 1, [false, outermost[1]], out);
    }

    /// Appends the curve's segments and returns true, unless it must be halved first.
    #[inline(always)]
    pub(super) fn add_unless_halved(
        &self,
        curve: &impl Curve,
        depth: u32,
        outermost: [bool; 2],
        out: &mut Vec<Point>,
    ) -> bool {
        let (squared_steps, is_full) =
            (curve.error() / self.tolerance, out.len() >= self.max_points);
        if self.is_uniform && squared_steps <= MAX_STEPS * MAX_STEPS && !is_full {
            self.add_steps(curve, squared_steps.sqrt() as u32 + 1, outermost, out);
        } else if depth == 0 || is_full || self.is_flat(curve, outermost != [false; 2]) {
            out.push(curve.ends()[1]);
        } else {
            return false;
        }
        true
    }

    #[inline(always)]
    fn add_steps(
        &self,
        curve: &impl Curve,
        count: u32,
        outermost: [bool; 2],
        out: &mut Vec<Point>,
    ) {
        let ([start, end], step) = (curve.ends(), 1.0 / f64::from(count));
        // Moving the points half as far keeps the length in place of the area.
        let outward = if self.keep_length { 1.0 / 24.0 } else { 1.0 / 12.0 };
        if outermost[0] && self.half_width > 0.0 {
            out.extend(self.squaring_points(start, step, &|t| curve.at(t)).rev());
        }
        let (mut before, mut here) = (start, if count > 1 { curve.at(step) } else { end });
        out.extend((2..count + 1).map(|index| {
            let after = curve.at(f64::from(index) * step);
            let moved = here + (here * 2.0 - before - after) * outward;
            (before, here) = (here, after);
            moved
        }));
        if outermost[1] && self.half_width > 0.0 {
            out.extend(self.squaring_points(end, step, &|t| curve.at(1.0 - t)));
        }
        out.push(end);
    }

    /// Points that come ever closer to the `tip` of a curve, so that a stroke's end is square to it. The last is
    /// on the tangent, since a sharp mitre magnifies any error in the direction.
    #[inline]
    fn squaring_points(
        &self,
        tip: Point,
        step: f64,
        at: &dyn Fn(f64) -> Point,
    ) -> impl DoubleEndedIterator<Item = Point> {
        /// How much nearer to the tip the tangent is taken.
        const NEARER: f64 = 256.0;
        // Whether a wide line has a long mitre or a bevel can turn on the smallest error.
        let count = self.squaring_steps(tip, step, at).max(i32::from(self.half_width > 1.0));
        (1..=count).map(move |times| {
            let t = step / f64::from(1 << (2 * times));
            if times < count {
                return at(t);
            }
            let (chord, tangent) = (at(t) - tip, at(t / NEARER) - tip);
            Some(tip + tangent * (chord.length() / tangent.length()))
                .filter(|it| it.is_finite())
                .unwrap_or(tip + chord)
        })
    }

    /// How often the step at the `tip` of a curve must be quartered for a stroke's end to be square
    /// to the curve, within the tolerance.
    fn squaring_steps(&self, tip: Point, mut step: f64, at: &dyn Fn(f64) -> Point) -> i32 {
        const MOST: i32 = 6;
        let mut chord = at(step) - tip;
        let is_square = |_: &i32| {
            step /= 4.0;
            let (long, short) = (std::mem::replace(&mut chord, at(step) - tip), chord);
            (long.cross(short) * self.half_width).powi(2)
                <= self.tolerance.powi(2) * long.dot(long) * short.dot(short)
        };
        (0..MOST).find(is_square).unwrap_or(MOST)
    }

    fn is_flat(&self, curve: &impl Curve, outermost: bool) -> bool {
        let (hull, error) = (curve.hull(), curve.error());
        let chord = || (curve.ends()[1] - curve.ends()[0]).length();
        if !hull.is_finite() {
            true
        } else if hull.misses(&self.view) {
            // At this bend a chord is short by one part in 100,000.
            !self.keep_length || error <= self.tolerance.max(chord() / 500.0)
        } else if outermost && self.half_width > 0.0 && chord() > self.tolerance {
            // The chord is at an angle of about 4 * error / chord to the tangent.
            error <= self.tolerance * (chord() / (4.0 * self.half_width)).min(1.0)
        } else {
            error <= self.tolerance
        }
    }
}

/// A rational quadratic Bezier curve: an arc of an ellipse, or with weight 1, of a parabola.
///
/// In this form a transform just moves the three points, and halving needs no trigonometry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub(crate) points: [Point; 3],
    /// For an ellipse, the cosine of half the angle that the arc spans.
    pub(crate) weight: f64,
}

impl Conic {
    /// What `frame` makes of the unit circle's arc between two points at most 90 degrees apart.
    pub(crate) fn arc(from: Point, to: Point, frame: &Transform) -> Self {
        let sum = 1.0 + from.dot(to);
        let points = [from, (from + to) * (1.0 / sum), to].map(|point| frame.apply(point));
        Self { points, weight: (sum / 2.0).sqrt() }
    }

    /// How far the curve goes from its chord towards its control point.
    fn pull(&self) -> f64 {
        self.weight / (1.0 + self.weight)
    }
}

impl Curve for Conic {
    fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[2]]
    }

    fn hull(&self) -> Rect {
        Rect::around(&self.points)
    }

    #[inline(always)]
    fn error(&self) -> f64 {
        let [from, control, to] = self.points;
        (control - from.midpoint(to)).length() * self.pull()
    }

    fn halves(&self) -> [Self; 2] {
        let [from, control, to] = self.points;
        let pulled = |end: Point| end * (1.0 - self.pull()) + control * self.pull();
        let (first, second) = (pulled(from), pulled(to));
        let (middle, weight) = (first.midpoint(second), (0.5 + 0.5 * self.weight).sqrt());
        [[from, first, middle], [middle, second, to]].map(|points| Self { points, weight })
    }

    #[inline]
    fn at(&self, t: f64) -> Point {
        let [from, control, to] = self.points;
        let (middle, last) = (2.0 * self.weight * t * (1.0 - t), t * t);
        from + ((control - from) * middle + (to - from) * last)
            * (1.0 / ((1.0 - t) * (1.0 - t) + middle + last))
    }
}

/// A cubic Bezier curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Curve for Cubic {
    fn ends(&self) -> [Point; 2] {
        [self.0[0], self.0[3]]
    }

    fn hull(&self) -> Rect {
        Rect::around(&self.0)
    }

    #[inline(always)]
    fn error(&self) -> f64 {
        let [a, b, c, d] = self.0;
        let bend =
            |control: Point, near: Point, far: Point| (control - near.midpoint(far)).length();
        1.5 * bend(b, a, c).max(bend(c, d, b))
    }

    fn halves(&self) -> [Self; 2] {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.midpoint(b), b.midpoint(c), c.midpoint(d));
        let (first, second) = (ab.midpoint(bc), bc.midpoint(cd));
        let middle = first.midpoint(second);
        [Self([a, ab, first, middle]), Self([middle, second, cd, d])]
    }

    #[inline]
    fn at(&self, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        let (first, second) = ((b - a) * 3.0, (c - b) * 3.0);
        a + (first + (second - first + (d - a - second) * t) * t) * t
    }
}
